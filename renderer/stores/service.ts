import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { noticeSchema, replySchema } from '../../app/contract/bridge';
import type { CommandId } from '../../app/contract/commands';
import { REQUESTS, type Method, type Params, type Result } from '../../app/contract/requests';
import { isLive, type AppState } from '../../app/contract/state';
import { connect } from '../host/bridge';
import { useMessages } from './messages';

function valueOf(message: unknown): unknown {
  const reply = replySchema.parse(message);
  if (!reply.ok) throw new Error(reply.message);
  return reply.value;
}

/** The page's copy of the service's state, and its one way to ask for things. */
export const useService = defineStore('service', () => {
  const messages = useMessages();
  const state = shallowRef<AppState>();
  const isLost = shallowRef(false);
  const bridge = connect(() => (isLost.value = true));

  const opened = computed(() => state.value?.document ?? undefined);
  const project = computed(() => (opened.value?.kind === 'project' ? opened.value : undefined));
  const liveRun = computed(() => project.value?.runs.find(isLive));

  function accept(next: AppState): void {
    isLost.value = false;
    if (next.sequence > (state.value?.sequence ?? 0)) state.value = next;
  }

  /** Rejects with the service's words. After a change, `state` shows it. */
  async function request<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    // Parsing also copies out of Vue's proxies, which cannot cross to another process.
    const checked = REQUESTS[method].params.safeParse(params);
    if (!checked.success) throw new Error(`That cannot be used: ${checked.error.issues[0].message}.`);
    const value = valueOf(await bridge.request({ method, params: checked.data }));
    if (!method.startsWith('get')) accept(await request('getState', {}));
    return REQUESTS[method].result.parse(value) as Result<M>;
  }

  /** A request whose failure is shown to the user. */
  const send = <M extends Method>(method: M, params: Params<M>): Promise<Result<M> | undefined> =>
    messages.attempt(() => request(method, params));

  let lastTurn: Promise<unknown> = Promise.resolve();

  /** Runs after the edits before it, so that a fit or a save sees the field that was left a moment ago. */
  function inTurn<T>(action: () => Promise<T>): Promise<T> {
    const turn = lastTurn.then(action);
    lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** On the desktop, opens the file where it lies, so that its neighbours are found and Save knows its place. */
  const openDropped =
    bridge.openDropped && (async (file: File): Promise<void> => void valueOf(await bridge.openDropped!(file)));

  function start(onCommand: (command: CommandId) => void): void {
    bridge.subscribe((message) => {
      const notice = noticeSchema.parse(message);
      if (notice.type === 'state') accept(notice.state);
      else if (notice.type === 'command') onCommand(notice.command);
      else messages.tell('danger', notice.message);
    });
    void messages.attempt(async () => accept(await request('getState', {})));
  }

  return { state, isLost, opened, project, liveRun, request, send, inTurn, openDropped, start };
});
