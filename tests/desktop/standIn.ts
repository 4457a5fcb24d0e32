// A stand-in for Electron that refuses what the real one refuses, by its documentation. It runs the built preload.
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions as Item } from 'electron';
import { EventEmitter } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { createContext, runInContext } from 'node:vm';
import type { ElectronApi } from '../../main/electron/api';

type Handler = (event: object, ...args: unknown[]) => unknown;

function insist(holds: unknown, rule: string): asserts holds {
  if (!holds) throw new Error(`Electron would refuse this: ${rule}`);
}

/** Node's structuredClone already refuses functions and proxies, but it lets shared memory through. */
export function overIpc<T>(value: T): T {
  const visit = (part: unknown): void => {
    insist(!(part instanceof SharedArrayBuffer), 'shared memory cannot cross between processes');
    if (ArrayBuffer.isView(part)) {
      visit(part.buffer);
      insist(part.byteLength === part.buffer.byteLength, 'a view takes its whole buffer along');
    } else if (typeof part === 'object' && part) Object.values(part).forEach(visit);
  };
  visit(value);
  return structuredClone(value);
}

/** @returns whether a listener prevented the default */
export function emitEvent(emitter: EventEmitter, name: string, ...args: unknown[]) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...args);
  return prevented;
}

export class StandIn {
  isReady = false;
  hasLock = true;
  lockData: unknown;
  schemes?: { scheme: string; privileges: object }[];
  windows: StandInWindow[] = [];
  menu: Item[] = [];
  menuBuilds = 0;
  switches: string[] = [];
  spellCheckerLanguages = ['en-US'];
  /** The languages that the session still had when the event loop first turned after it was made. */
  downloadedDictionaries?: string[];
  /** What the user answers, in order: a path, a button's label, or undefined to cancel. */
  answers: (string | undefined)[] = [];
  dialogs: { message?: string; detail?: string; defaultPath?: string }[] = [];
  readonly exited: Promise<number>;
  readonly channels = new Map<string, Handler>();
  fetch!: (request: { url: string }) => Response;
  filterRequest!: (details: { url: string }, answer: (verdict: { cancel: boolean }) => void) => void;
  askPermission!: (contents: unknown, permission: string, answer: (granted: boolean) => void) => void;
  readonly app;
  readonly api: ElectronApi;

  /** @param loadEntry Electron gets ready only once its entry module has ended */
  constructor(appPath: string, loadEntry?: () => Promise<unknown>) {
    let exit!: (code: number) => void;
    this.exited = new Promise((resolve) => (exit = resolve));
    const ready = new Promise(setImmediate).then(loadEntry).then(() => void (this.isReady = true));
    this.app = Object.assign(new EventEmitter(), {
      whenReady: () => ready,
      commandLine: {
        appendSwitch: (name: string) => (insist(!this.isReady, 'switches come early'), this.switches.push(name)),
      },
      getAppPath: () => appPath,
      getPath: () => homedir(),
      setPath: (_name: string, path: string) =>
        insist(!this.isReady && statSync(path), 'setPath needs a folder, early'),
      requestSingleInstanceLock: (data: unknown) => ((this.lockData = JSON.parse(JSON.stringify(data))), this.hasLock),
      exit,
      quit: () => {
        for (const window of this.windows) window.close();
        if (this.windows.every((window) => window.isDestroyed())) exit(0);
      },
    });
    const whenReady =
      <Args extends unknown[], Result>(act: (...args: Args) => Result) =>
      (...args: Args) => (insist(this.isReady, 'the app is not ready'), act(...args));
    const ask = whenReady((window: StandInWindow, options: StandIn['dialogs'][number]) => {
      window.requireAlive();
      this.dialogs.push(options);
      return this.answers.shift();
    });
    const defaultSession = whenReady(
      () => (
        setImmediate(() => (this.downloadedDictionaries ??= this.spellCheckerLanguages)),
        {
          webRequest: { onBeforeRequest: (filter: StandIn['filterRequest']) => (this.filterRequest = filter) },
          setPermissionRequestHandler: (handler: StandIn['askPermission']) => (this.askPermission = handler),
          setPermissionCheckHandler: () => undefined,
          setSpellCheckerLanguages: (languages: string[]) => (this.spellCheckerLanguages = languages),
        }
      ),
    );
    const open = whenReady((options: BrowserWindowConstructorOptions) => new StandInWindow(this, options));
    this.api = {
      app: this.app,
      BrowserWindow: function (options: BrowserWindowConstructorOptions) {
        return open(options);
      },
      nativeTheme: {},
      session: Object.defineProperty({}, 'defaultSession', { get: defaultSession }),
      protocol: {
        registerSchemesAsPrivileged: (schemes: StandIn['schemes']) => {
          insist(!this.isReady && !this.schemes, 'schemes are registered once, before the app is ready');
          this.schemes = schemes;
        },
        handle: whenReady((_scheme: string, handler: StandIn['fetch']) => (this.fetch = handler)),
      },
      ipcMain: {
        handle: (channel: string, handler: Handler) => {
          insist(!this.channels.has(channel), 'a channel has one handler');
          this.channels.set(channel, handler);
        },
      },
      Menu: {
        buildFromTemplate: (items: Item[]) => ({ items, getMenuItemById: (id: string) => findItem(items, id) }),
        setApplicationMenu: ({ items }: { items: Item[] }) => ((this.menu = items), this.menuBuilds++),
      },
      dialog: {
        showErrorBox: (message: string, detail: string) => this.dialogs.push({ message, detail }),
        showOpenDialog: async (...args: Parameters<typeof ask>) => {
          const path = ask(...args);
          return { canceled: !path, filePaths: path ? [path] : [] };
        },
        showSaveDialog: async (...args: Parameters<typeof ask>) => {
          const path = ask(...args);
          return { canceled: !path, filePath: path ?? '' };
        },
        showMessageBox: async (
          window: StandInWindow,
          options: { message: string; buttons?: string[]; cancelId?: number },
        ) => {
          const answer = ask(window, options);
          return { response: answer ? options.buttons!.indexOf(answer) : (options.cancelId ?? 0) };
        },
      },
    } as unknown as ElectronApi;
  }
}

/** By id, label or role. */
export function findItem(items: Item[], key: string): Item | undefined {
  const all = items.flatMap((item) => [item, findItem((item.submenu ?? []) as Item[], key) ?? {}]);
  return all.find(({ id, label, role }) => [id, label, role].includes(key));
}

export class StandInWindow extends EventEmitter {
  title = '';
  loads = 0;
  /** The page's `window`. */
  page!: {
    pillowfit: Record<string, (argument: unknown) => Promise<{ ok: boolean; message?: string; value?: unknown }>>;
  };
  notices: { type: string; state?: { document?: { name: string } } }[] = [];
  openHandler?: () => unknown;
  private destroyed = false;
  private url = '';
  private canvas = { style: { visibility: 'visible' } };
  private incoming = new EventEmitter();
  private readonly contents = Object.assign(new EventEmitter(), {
    isCrashed: () => false,
    setWindowOpenHandler: (handler: () => unknown) => (this.openHandler = handler),
    send: (channel: string, message: unknown) =>
      this.incoming.emit(channel, { sender: 'ipcRenderer' }, overIpc(message)),
    reload: () => void this.loadURL(this.url),
    executeJavaScript: async (code: string) => {
      const innerText = this.notices.at(-1)?.state?.document?.name ?? '';
      const document = { body: { innerText }, querySelector: () => this.canvas };
      return overIpc(await runInContext(code, createContext({ window: this.page, document })));
    },
    // As on a machine without a graphics card.
    capturePage: async () => {
      const isDrawn =
        this.canvas.style.visibility === 'visible' && this.electron.switches.includes('enable-unsafe-swiftshader');
      return { toBitmap: () => Buffer.alloc(400).fill(Number(isDrawn), 0, 40) };
    },
  });

  constructor(
    private readonly electron: StandIn,
    readonly options: BrowserWindowConstructorOptions,
  ) {
    super();
    electron.windows.push(this);
  }

  get webContents() {
    return (this.requireAlive(), this.contents);
  }

  requireAlive = () => insist(!this.destroyed, 'the object has been destroyed');
  isDestroyed = () => this.destroyed;
  isMinimized = () => (this.requireAlive(), false);
  focus = this.requireAlive;
  setDocumentEdited = this.requireAlive;
  setTitle = (title: string) => (this.requireAlive(), (this.title = title));
  close = () => void (this.destroyed || emitEvent(this, 'close') || this.destroy());

  destroy() {
    this.destroyed = true;
    this.electron.app.emit('window-all-closed');
  }

  async loadURL(url: string) {
    insist(this.electron.fetch({ url }).ok, `${url} is not served`);
    [this.url, this.incoming] = [url, new EventEmitter()];
    this.runPreload();
    await this.page.pillowfit.subscribe((notice: never) => this.notices.push(notice));
    this.loads++;
  }

  private runPreload() {
    const invoke = async (channel: string, ...args: unknown[]) => {
      const event = { sender: this.contents, senderFrame: { url: this.url } };
      return overIpc(await this.electron.channels.get(channel)!(event, ...overIpc(args)));
    };
    const electron = {
      ipcRenderer: { invoke, on: (channel: string, listener: Handler) => this.incoming.on(channel, listener) },
      // A file made by a script has no path.
      webUtils: { getPathForFile: (file: { droppedFrom?: string }) => file.droppedFrom ?? '' },
      contextBridge: { exposeInMainWorld: (name: 'pillowfit', api: never) => (this.page = { [name]: api }) },
    };
    const require = (name: string) => (
      insist(name === 'electron', `a sandboxed preload cannot load ${name}`),
      electron
    );
    const source = readFileSync(this.options.webPreferences!.preload!, 'utf8');
    runInContext(source, createContext({ require, exports: {} }));
  }
}
