import type { Reply } from '../../app/contract/bridge';
import { messageSchema, REQUESTS } from '../../app/contract/requests';
import type { AppState } from '../../app/contract/state';
import { validated } from '../../app/schemas';
import { messageOf } from './errors';
import { handlersFor, type Handlers } from './handlers';
import type { Host } from './host';
import { Workspace } from './workspace';

/** A fit reports far more often than a page can show. */
const STATE_INTERVAL_MS = 100;

const refusal = ([first]: string[]): string => `The request was refused (${first}).`;

/** A shared buffer cannot leave the process, and a view would take its whole buffer along. */
function withOwnBuffers(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) {
    const isOwn = value.buffer instanceof ArrayBuffer && value.byteLength === value.buffer.byteLength;
    return isOwn ? value : Uint8Array.prototype.slice.call(value);
  }
  if (Array.isArray(value)) return value.map(withOwnBuffers);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withOwnBuffers(member)]));
}

/** Owns the open project, the threads and the files. A host only carries messages to it and states from it. */
export class Service {
  private readonly workspace: Workspace;
  private readonly handlers: Handlers;
  private readonly listeners = new Set<(state: AppState) => void>();
  private sequence = 0;
  private timer?: NodeJS.Timeout;

  constructor(host: Host) {
    this.workspace = new Workspace(host, () => {
      this.timer ??= setTimeout(() => this.publish(), STATE_INTERVAL_MS);
    });
    this.handlers = handlersFor(this.workspace, () => this.state);
  }

  get state(): AppState {
    return { sequence: ++this.sequence, ...this.workspace.state };
  }

  /** @returns a function that ends the subscription */
  subscribe(listener: (state: AppState) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Validates a message from the page and acts on it. Never rejects. */
  async handle(message: unknown): Promise<Reply> {
    let isQuery = false;
    const reply = await this.attempt(() => {
      const { method, params } = validated(messageSchema, message, refusal);
      isQuery = method.startsWith('get');
      return this.handlers[method](validated<unknown>(REQUESTS[method].params, params, refusal) as never);
    });
    if (!isQuery) this.publish();
    return reply;
  }

  /** Opens a file that the host was given. It does not ask about unsaved work. */
  async openPath(path: string): Promise<Reply> {
    const reply = await this.attempt(() => this.workspace.openPath(path));
    this.publish();
    return reply;
  }

  /** @param discard whether unsaved work is given up, or offered again at the next start */
  async close({ discard }: { discard: boolean }): Promise<void> {
    this.listeners.clear();
    await this.workspace.shutDown(discard);
    clearTimeout(this.timer);
  }

  /** Copies unsaved work for the next start before it returns, for a process that is about to be ended. */
  keepWorkNow(): void {
    this.workspace.recovery.writeNow();
  }

  private async attempt(act: () => unknown): Promise<Reply> {
    try {
      return { ok: true, value: withOwnBuffers(await act()) };
    } catch (error) {
      return { ok: false, message: messageOf(error) };
    }
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { state } = this;
    for (const listener of this.listeners) listener(state);
  }
}
