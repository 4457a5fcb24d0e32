import { inBackground } from '../geometry/background';
import { boxSurface } from '../geometry/polycube';
import { cubeScene, facesScene, meshScene, polycubeScene, subVolumesScene } from './meshScenes';
import { regionsScene, type InputShape } from './regionsScene';
import type { Scene, SceneContext } from './scene';
import { solidScene } from './solidScene';
import type { Subject } from './subject';

let lastInput: { documentKey: string; shape: InputShape } | undefined;

/** Each edit of the regions makes a new scene on the same surface. */
async function inputShape({ documentKey }: Subject, { request }: SceneContext): Promise<InputShape> {
  if (lastInput?.documentKey === documentKey) return lastInput.shape;
  const surface = await request('getSurface', {});
  const shape = {
    ...(await inBackground('selectable', surface)),
    triangleMesh: await inBackground('surfaceMesh', surface),
  };
  return (lastInput = { documentKey, shape }).shape;
}

/** Fetches a subject's geometry, and has it prepared off the page's thread. */
export async function loadScene(subject: Subject, context: SceneContext): Promise<Scene> {
  const { request } = context;
  switch (subject.kind) {
    case 'mesh':
      return meshScene(subject, await inBackground('surfaceMesh', await request('getSurface', {})), context);
    case 'regions':
      return regionsScene(subject, await inputShape(subject, context), await request('getRegions', {}), context);
    case 'faces': {
      const { segmentation } = await request('getFaces', { run: subject.run });
      return facesScene(subject, segmentation, await inBackground('faceMeshes', segmentation), context);
    }
    case 'cube':
      return cubeScene(subject, (await request('getFaces', { run: subject.run })).segmentation, context);
    case 'subVolumes': {
      const { run } = subject;
      const [{ segmentation }, map, { layout }] = await Promise.all([
        request('getFaces', { run }),
        request('getVolumeMap', { run }),
        request('getPartition', { run }),
      ]);
      const triangleMeshes = await inBackground('subVolumeMeshes', map, segmentation.surface.triangles, layout);
      return subVolumesScene(subject, triangleMeshes, layout, context);
    }
    case 'polycube': {
      const { straightened, boxes } = await request('getPolycube', { run: subject.run });
      const { surface, outlines } =
        subject.view === 'boxes' ? boxSurface(boxes) : { surface: straightened, outlines: new Float32Array() };
      return polycubeScene(subject, await inBackground('facingMeshes', surface), outlines, boxes.points, context);
    }
    case 'solid': {
      const { run, stage, layout } = subject;
      const solid = await (layout === undefined
        ? request('getSolid', { run, stage })
        : request('getLayout', { run: run!, layout }));
      return solidScene(subject, await inBackground('sample', solid, subject.frame.size, subject.witness), context);
    }
  }
}
