const IS_MAC = navigator.userAgent.includes('Mac');

/** The keys of an accelerator in Electron's notation, as this system names them. */
export const keysOf = (accelerator: string): string[] =>
  accelerator.split('+').map((key) => (key === 'CmdOrCtrl' ? (IS_MAC ? '⌘' : 'Ctrl') : key));

export function matches(accelerator: string, event: KeyboardEvent): boolean {
  const keys = accelerator.split('+');
  return (
    keys.at(-1)!.toLowerCase() === event.key.toLowerCase() &&
    keys.includes('CmdOrCtrl') === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    keys.includes('Shift') === event.shiftKey &&
    !event.altKey
  );
}

/** A browser keeps these for itself. */
export const isReservedByBrowser = (accelerator: string): boolean => accelerator === 'CmdOrCtrl+N';
