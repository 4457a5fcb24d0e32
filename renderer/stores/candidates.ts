import { defineStore } from 'pinia';
import { computed, shallowRef, watch, type Ref } from 'vue';
import { inBackground } from '../geometry/background';
import { pathSegments } from '../geometry/segments';
import { faceMeshes } from '../geometry/surfaceMesh';
import { thumbnails } from '../output/thumbnails';
import { faceLayers } from '../scenes/meshScenes';
import { HOME_CAMERA } from '../viewer/camera';
import { packColour, patchColoursOf } from '../viewer/colours';
import type { Layer } from '../viewer/picture';
import { useNavigation } from './navigation';
import { useService } from './service';

/** Draws pictures while the Layout tab is open, and again whenever `key` changes. */
function pictured(key: Ref<string | undefined>, load: () => Promise<Layer[][]>): Ref<string[]> {
  const navigation = useNavigation();
  const pictures = shallowRef<string[]>([]);
  let drawnKey: string | undefined;
  watch(
    () => navigation.tab === 'layout' && key.value,
    async (wanted) => {
      if (!wanted || wanted === drawnKey) return;
      [drawnKey, pictures.value] = [wanted, []];
      // The candidates may be gone by the time that they are asked for, and then nobody waits for their pictures.
      const drawn = await load().then(
        (layers) => thumbnails(layers, HOME_CAMERA),
        () => [],
      );
      if (drawnKey === wanted) pictures.value = drawn;
    },
    { immediate: true },
  );
  return pictures;
}

/** The layouts that the next run can choose from, with a picture of each. */
export const useCandidates = defineStore('candidates', () => {
  const service = useService();
  const source = computed(() => service.project?.runs.find(({ id }) => id === service.project?.layoutRun));

  const placementPictures = pictured(
    computed(() => {
      const { key, faces } = service.project ?? {};
      return faces?.candidates.length ? JSON.stringify([key, faces.candidates]) : undefined;
    }),
    async () =>
      (await service.request('getPlacements', {})).map((faces) =>
        faceLayers(faceMeshes(faces), pathSegments(faces.surface.positions, faces.borders), 0),
      ),
  );

  const layoutPictures = pictured(
    computed(() => source.value && JSON.stringify([service.project?.key, source.value.layouts])),
    () =>
      Promise.all(
        source.value!.layouts.map(async (_, layout): Promise<Layer[]> => {
          const solid = await service.request('getLayout', { run: source.value!.id, layout });
          const colours = patchColoursOf(solid).map(packColour);
          return [
            {
              key: 'solid',
              triangleMesh: await inBackground('sketchOf', solid, colours),
              paint: 'values',
              gridLines: 0.01,
            },
          ];
        }),
      ),
  );

  return { source, placementPictures, layoutPictures };
});
