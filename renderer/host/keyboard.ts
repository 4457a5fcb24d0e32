import { COMMAND_IDS, COMMANDS } from '../../app/contract/commands';
import { useCamera } from '../stores/camera';
import { isTyping, useCommands } from '../stores/commands';
import { useDisplay } from '../stores/display';
import { useMessages } from '../stores/messages';
import { useProbe } from '../stores/probe';
import { useScenes } from '../stores/scenes';
import { useService } from '../stores/service';
import { matches } from '../text/shortcuts';
import { STANDARD_VIEWS } from '../viewer/camera';

/** Handles the viewer's single keys, and in a browser the accelerators that the desktop leaves to its menu. */
export function listenForShortcuts(): void {
  const [service, commands, messages] = [useService(), useCommands(), useMessages()];
  const [camera, display, probe, scenes] = [useCamera(), useDisplay(), useProbe(), useScenes()];
  const solidKeys: Record<string, () => void> = {
    c: () => (display.cut.on = !display.cut.on),
    t: () => (display.threshold.on = !display.threshold.on),
    k: () => (display.knotLines = !display.knotLines),
    n: () => (display.controlNet = !display.controlNet),
    i: () => (display.irregularEdges = !display.irregularEdges),
    m: () => (display.inputMesh = !display.inputMesh),
    w: probe.jumpToWorst,
    escape: probe.clear,
  };
  const viewKeys: Record<string, () => void> = {
    f: () => camera.showAll(),
    ...Object.fromEntries(Object.values(STANDARD_VIEWS).map((from, at) => [at, () => camera.showAll(from)])),
  };

  addEventListener('keydown', (event) => {
    const command = COMMAND_IDS.find((id) => COMMANDS[id].accelerator && matches(COMMANDS[id].accelerator, event));
    if (command && service.state?.host === 'browser') {
      if (isTyping() && (command === 'undo' || command === 'redo')) return;
      event.preventDefault();
      if (!event.repeat || command === 'undo' || command === 'redo') commands.run(command);
      return;
    }
    const isElsewhere = isTyping() || messages.dialog || messages.question || document.querySelector('[role=menu]');
    if (isElsewhere || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    (viewKeys[key] ?? (scenes.solid && solidKeys[key]))?.();
  });
}
