import { isLive, type AppState, type ProjectState } from './state';

export interface Command {
  label: string;
  /** In Electron's notation. The desktop's menu handles it there, and the page does in a browser. */
  accelerator?: string;
  /** Absent: always. */
  enabled?: (state: AppState) => boolean;
}

const inProject =
  (test: (project: ProjectState) => boolean) =>
  ({ document }: AppState): boolean =>
    document?.kind === 'project' && test(document);

const hasDocument = ({ document }: AppState): boolean => document !== null;
const hasProject = inProject(() => true);
const isFitting = inProject(({ runs }) => runs.some(isLive));
const hasResult = ({ document }: AppState): boolean =>
  document?.kind === 'solid' || (document?.runs.some((run) => run.solidRevision > 0 && !isLive(run)) ?? false);

const commands = {
  new: { label: 'New project', accelerator: 'CmdOrCtrl+N' },
  open: { label: 'Open…', accelerator: 'CmdOrCtrl+O' },
  save: { label: 'Save', accelerator: 'CmdOrCtrl+S', enabled: hasProject },
  saveAs: { label: 'Save as…', accelerator: 'CmdOrCtrl+Shift+S', enabled: hasProject },
  export: { label: 'Export…', accelerator: 'CmdOrCtrl+E', enabled: hasResult },
  savePicture: { label: 'Save picture…', enabled: hasDocument },
  saveReport: { label: 'Save report…', enabled: hasResult },
  // Always enabled, since in a text field they act on the text.
  undo: { label: 'Undo', accelerator: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', accelerator: 'CmdOrCtrl+Shift+Z' },
  fit: {
    label: 'Fit',
    accelerator: 'CmdOrCtrl+Enter',
    enabled: inProject(({ model, runs }) => model.fittable && !runs.some(isLive)),
  },
  stop: {
    label: 'Stop and keep the best',
    accelerator: 'CmdOrCtrl+.',
    enabled: inProject(({ runs }) => runs.some((run) => run.state === 'running' && run.solidRevision > 0)),
  },
  cancel: { label: 'Cancel the run', enabled: isFitting },
  compare: {
    label: 'Compare runs',
    enabled: inProject(({ runs }) => runs.filter((run) => run.solidRevision > 0).length > 1),
  },
  frameModel: { label: 'Frame what is visible', enabled: hasDocument },
  toggleTheme: { label: 'Switch between light and dark' },
  shortcuts: { label: 'Keyboard and mouse', accelerator: 'F1' },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof commands;

export const COMMANDS: Record<CommandId, Command> = commands;
export const COMMAND_IDS = Object.keys(commands) as CommandId[];

export const isEnabled = (id: CommandId, state: AppState): boolean => COMMANDS[id].enabled?.(state) ?? true;

/** The menu bar of both hosts. A separator goes between two groups. */
export const MENUS: readonly { label: string; groups: CommandId[][] }[] = [
  {
    label: 'File',
    groups: [
      ['new', 'open'],
      ['save', 'saveAs'],
      ['export', 'savePicture', 'saveReport'],
    ],
  },
  { label: 'Edit', groups: [['undo', 'redo']] },
  { label: 'Run', groups: [['fit', 'stop', 'cancel'], ['compare']] },
  { label: 'View', groups: [['frameModel'], ['toggleTheme']] },
  { label: 'Help', groups: [['shortcuts']] },
];
