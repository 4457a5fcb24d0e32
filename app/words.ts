/** With commas between thousands. The first call of `toLocaleString` takes longer than the proof of a small solid. */
export const formatCount = (count: number): string => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

const MOST_PATHS = 20;

/** Paths for a line of text. A format with a file per patch may give hundreds. */
export const listPaths = (paths: readonly string[]): string =>
  paths.length <= MOST_PATHS
    ? paths.join(', ')
    : `${paths.slice(0, 3).join(', ')}, ..., ${paths.slice(-3).join(', ')} (${paths.length} files)`;

const MOST_ITEMS = 12;

/** The first items of a list, for a message. */
export const listSome = (items: readonly string[]): string =>
  items.slice(0, MOST_ITEMS).join(', ') + (items.length > MOST_ITEMS ? ` and ${items.length - MOST_ITEMS} more` : '');
