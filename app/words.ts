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

/** Names that tell bodies apart: copies of "nut" become "nut_1" and "nut_2", and those with no name "body1" and "body2". */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  return names.map((name) => {
    if (name !== '' && names.indexOf(name) === names.lastIndexOf(name)) return name;
    const stem = name === '' ? 'body' : `${name}_`;
    let copy = 1;
    while (taken.has(stem + copy)) copy++;
    taken.add(stem + copy);
    return stem + copy;
  });
}
