import { unitFrameOf } from '../../app/mesh/frame';
import { latticeOver } from '../../app/paper/volumeMap/lattice';
import { nextRunLabel, type Project, type Run } from '../../app/project/project';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import { settingsSchema, type FitOptions } from '../../app/stages/settings';
import type { Vector } from '../../app/vector';
import { warpedCube } from '../support/boxes';

/** A run with every stage, on a unit cube. Each stage's solid is an object of its own. */
export function cubeRun(options: FitOptions = {}, earlier: Run[] = []): Run {
  const { body, segmentation } = warpedCube(2, (point) => point);
  const { positions, tetrahedra } = body;
  const layout = pillowLayout(0.4);
  const grid = latticeOver(layout, [1, 1, 1, 1]);
  const solid = () => layoutSolid(layout, [4, 5, 4, 4].map(uniformKnots));
  const candidate = { corners: new Float64Array(24), minScaledJacobian: -Infinity, rmsDistance: NaN };
  return {
    ...nextRunLabel(earlier),
    state: 'done',
    settings: settingsSchema.parse(options),
    frame: unitFrameOf(positions),
    snapshots: {
      segment: { segmentation, candidates: [candidate], trial: solid() },
      parameterize: { positions, cubeCoordinates: positions, tetrahedra, lattice: { grid, anchors: grid.points } },
      pillow: { layout, vertexPatches: new Uint8Array(positions.length / 3), parameters: positions },
      ...Object.fromEntries(
        ['start', 'curves', 'surfaces', 'solids', 'smooth', 'refine'].map((stage) => [stage, solid()]),
      ),
    },
    history: [{ type: 'warning', message: 'a "warning"' }],
    solid: solid(),
  };
}

/** A run on a layout of many patches. Its solid is a pillow with these boundaries, in this order. */
export function polycubeRun(names: string[], options: FitOptions = {}): Run {
  const run = cubeRun({ layout: 'multiblock', ...options });
  const solid = { ...run.solid!, boundaries: names.map((name, at) => ({ name, sides: [{ patch: 1 + at, side: 5 }] })) };
  const constraints = { curves: [], corners: [{ patch: 6, corner: 7, position: [1, 1, 1] as Vector }], planes: [] };
  const straightened = run.snapshots.segment!.segmentation!.surface;
  const polycube = {
    candidate: { reference: solid, net: solid.points, constraints, straightened },
    untangled: solid,
    trial: { solid, minScaledJacobian: 0.5, rmsDistance: 0.01, maxDistance: 0.1, merit: Infinity },
  };
  const segment = { candidates: [], polycubes: [polycube], chosenPolycube: 0 };
  return { ...run, snapshots: { segment, start: solid, refine: solid }, solid };
}

/** Projects with different `cells` are of different models. */
export function cubeProject(runs: Run[] = [cubeRun()], cells = 2): Project {
  const { positions, triangles, tetrahedra, triangleLabels } = warpedCube(cells, (point) => point).body;
  const mesh = { positions, triangles, tetrahedra, triangleLabels, labelNames: { 1: 'Fläche <1>' } };
  return { modelName: 'cube 面.mesh', mesh, faces: {}, runs };
}
