import { defineStore } from 'pinia';
import { computed } from 'vue';
import { inBackground } from '../geometry/background';
import { onDemand } from '../scenes/onDemand';
import type { Subject } from '../scenes/subject';
import { CREASE_COLOURS } from '../viewer/colours';
import { LINE_LIFT, type Layer } from '../viewer/picture';
import { useDisplay } from './display';
import { useService } from './service';

/** The input's sharp edges, by the crease angle of the next run. They are found when they are first drawn. */
export const useCreases = defineStore('creases', () => {
  const [service, display] = [useService(), useDisplay()];
  const documentKey = computed(() => (service.project?.model.fittable ? service.project.key : undefined));
  const degrees = computed(() => service.project?.choices.creaseAngle);

  const segments = computed(() => {
    const angle = degrees.value;
    if (!documentKey.value || !angle) return undefined;
    return onDemand(async () => {
      const surface = await service.request('getSurface', {});
      const faces = service.project?.model.isCad ? (await service.request('getRegions', {})).labels : undefined;
      return inBackground('creaseSegments', surface, angle, faces);
    });
  });

  function layersOver({ kind }: Subject): Layer[] {
    const isWanted =
      kind === 'solid' ? display.creases.solid : display.creases.input && (kind === 'mesh' || kind === 'regions');
    const found = isWanted ? segments.value?.() : undefined;
    const clip = kind === 'solid' && display.cut.on ? { ...display.cut } : undefined;
    const colour = CREASE_COLOURS[kind === 'solid' ? 'solid' : 'input'];
    return found ? [{ key: 'creases', segments: found, colour, width: 1.8, lift: 3 * LINE_LIFT, clip }] : [];
  }

  return { layersOver };
});
