import { defineStore } from 'pinia';
import { isEnabled, type CommandId } from '../../app/contract/commands';
import { isLive } from '../../app/contract/state';
import type { Stage } from '../../app/stages/events';
import { useAttachments } from './attachments';
import { useCamera } from './camera';
import { useFaceEditing } from './faceEditing';
import { useFiles } from './files';
import { useMessages } from './messages';
import { useNavigation } from './navigation';
import { useService } from './service';
import { useTheme } from './theme';

export const isTyping = (): boolean => document.activeElement?.matches('input[type=text], textarea') ?? false;

/** What each item of the menus does, whichever host shows them. */
export const useCommands = defineStore('commands', () => {
  const [service, navigation, messages, files] = [useService(), useNavigation(), useMessages(), useFiles()];
  const [camera, theme, faces, attachments] = [useCamera(), useTheme(), useFaceEditing(), useAttachments()];

  async function fit(again?: { run: string; stage?: Stage }): Promise<void> {
    const started = await service.inTurn(() => service.send('fit', { again }));
    if (started) navigation.selectRun(started.run);
  }

  async function step(direction: 'undo' | 'redo'): Promise<void> {
    if (isTyping()) return void document.execCommand(direction);
    if (!service.project?.faces[direction === 'undo' ? 'canUndo' : 'canRedo']) return;
    const before = service.project.regions.revision;
    await faces.edit(direction, {});
    // What has changed comes into view.
    if (navigation.tab !== 'boundaries')
      navigation.openTab(service.project.regions.revision === before ? 'layout' : 'boundaries');
  }

  /** Selects a run that has a solid to give, if the selected one has none. */
  function selectResult(): void {
    const results = navigation.runs.filter((run) => run.solidRevision > 0 && !isLive(run));
    const run = results.find(({ id }) => id === navigation.run?.id) ?? results.at(-1);
    if (run) navigation.selectRun(run.id);
  }

  const actions: Record<CommandId, () => unknown> = {
    new: () => files.leave(() => service.request('close', {})),
    open: files.open,
    save: () => files.save(),
    saveAs: () => files.save(true),
    export: () => {
      selectResult();
      messages.dialog = 'export';
    },
    savePicture: attachments.savePicture,
    saveReport: () => {
      selectResult();
      return attachments.saveReport();
    },
    undo: () => step('undo'),
    redo: () => step('redo'),
    fit: () => fit(),
    stop: () => service.send('stop', {}),
    cancel: () => service.send('cancel', {}),
    compare: () => {
      const other = navigation.runs.findLast((run) => run !== navigation.run && run.solidRevision > 0);
      navigation.compareWith(navigation.compared ? undefined : other);
    },
    frameModel: () => camera.showAll(),
    toggleTheme: theme.toggle,
    shortcuts: () => (messages.dialog = 'shortcuts'),
  };

  const can = (id: CommandId): boolean => service.state !== undefined && isEnabled(id, service.state);

  function run(id: CommandId): void {
    if (!can(id) || messages.question) return;
    // A field takes its text when it loses the focus, and the command must see that text.
    if (isTyping() && id !== 'undo' && id !== 'redo') (document.activeElement as HTMLElement).blur();
    if (id !== 'undo' && id !== 'redo') messages.dialog = undefined;
    void messages.attempt(actions[id]);
  }

  return { can, run, fit };
});
