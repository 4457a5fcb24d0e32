import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Method, Params } from '../../app/contract/requests';
import { usesFaces } from '../../app/contract/state';
import { useNavigation } from './navigation';
import { useScenes } from './scenes';
import { useService } from './service';

type EditMethod = Extract<Method, 'moveCorner' | 'chooseCandidate' | 'resetFaces' | 'undo' | 'redo'>;

/** Edits of the six faces, and why the last one was refused. */
export const useFaceEditing = defineStore('faceEditing', () => {
  const [service, navigation, scenes] = [useService(), useNavigation(), useScenes()];
  const refusal = shallowRef<string>();
  const isBusy = shallowRef(false);

  const refuse = ({ message }: Error): void => void (refusal.value = message);

  async function edit<M extends EditMethod>(method: M, params: Params<M>): Promise<void> {
    refusal.value = undefined;
    isBusy.value = true;
    await service.inTurn(() => service.request(method, params)).catch(refuse);
    await scenes.settled();
    isBusy.value = false;
  }

  // A run finds the faces too, but it may be cancelled before it has.
  watch(
    () =>
      navigation.shown === 'layout' &&
      service.project &&
      usesFaces(service.project) &&
      `${service.project.key} ${service.liveRun?.id} ${service.project.regions.key}`,
    (isWanted) => {
      refusal.value = undefined;
      if (isWanted) service.request('findFaces', {}).catch(refuse);
    },
    { immediate: true },
  );

  return { refusal, isBusy, edit };
});
