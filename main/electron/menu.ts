import type { Menu, MenuItemConstructorOptions as Item } from 'electron';
import { COMMAND_IDS, COMMANDS, isEnabled, MENUS, type CommandId } from '../../app/contract/commands';
import type { AppState, StoredProject } from '../../app/contract/state';
import type { ElectronApi } from './api';

export interface MenuActions {
  command(id: CommandId): void;
  openRecent(id: string): void;
}

const SEPARATOR: Item = { type: 'separator' };

function template(recent: StoredProject[], actions: MenuActions, isMac: boolean): Item[] {
  const recentMenu: Item = {
    label: 'Open recent',
    enabled: recent.length > 0,
    submenu: recent.map(({ id, name, detail }) => ({
      // A single & would mark an access key.
      label: `${name} – ${detail}`.replaceAll('&', '&&'),
      click: () => actions.openRecent(id),
    })),
  };
  const itemsOf = (id: CommandId): Item[] => {
    const { label, accelerator } = COMMANDS[id];
    return [{ id, label, accelerator, click: () => actions.command(id) }, ...(id === 'open' ? [recentMenu] : [])];
  };
  // On macOS a text field takes these keys only if the menu has them.
  const systemItems: Record<string, Item[]> = {
    File: [{ role: isMac ? 'close' : 'quit' }],
    Edit: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    View: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
    Help: isMac ? [] : [{ role: 'about' }],
  };
  const menus = MENUS.map(({ label, groups }): Item => {
    const all = [...groups.map((group) => group.flatMap(itemsOf)), systemItems[label] ?? []];
    const submenu = all.flatMap((items, at) => (at > 0 && items.length > 0 ? [SEPARATOR, ...items] : items));
    return { label: isMac ? label : `&${label}`, submenu, ...(label === 'Help' && { role: 'help' }) };
  });
  return isMac ? [{ role: 'appMenu' }, ...menus.toSpliced(-1, 0, { role: 'windowMenu' })] : menus;
}

/** Returns a function that brings the menu bar up to date. It rebuilds only when it must, as that closes an open menu. */
export function menuUpdater(electron: ElectronApi, actions: MenuActions, isMac: boolean): (state: AppState) => void {
  let shown: { menu: Menu; recentIds: string } | undefined;
  return (state) => {
    const recentIds = state.recent.map(({ id }) => id).join();
    if (shown?.recentIds !== recentIds) {
      shown = { menu: electron.Menu.buildFromTemplate(template(state.recent, actions, isMac)), recentIds };
      electron.Menu.setApplicationMenu(shown.menu);
    }
    for (const id of COMMAND_IDS) {
      const item = shown.menu.getMenuItemById(id);
      if (item) item.enabled = isEnabled(id, state);
    }
  };
}
