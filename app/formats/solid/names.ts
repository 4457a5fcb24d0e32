import type { Notice } from './reshape';
import { oneLine } from './text';

const MOST_LISTED = 5;

/** What a format allows in a name. */
export interface Spelling {
  /** @param room how many more characters the name must leave free, for a number that tells it from another */
  spell: (name: string, at: number, room: number) => string;
  ignoresCase?: boolean;
  /** Names that the format's writer gives to other things. */
  reserved?: readonly string[];
}

/** The start of a text that takes at most so many bytes as UTF-8. */
export const cutToBytes = (text: string, bytes: number): string =>
  text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);

/** Names as a format can spell them, and all different. A warning tells of each that had to change. */
export function spelledNames(
  names: readonly string[],
  { spell, ignoresCase, reserved = [] }: Spelling,
  { fileName, onWarning }: Notice,
): string[] {
  const keyOf = (name: string): string => (ignoresCase ? name.toUpperCase() : name);
  const taken = new Set(reserved.map(keyOf));
  const claim = (name: string): boolean => taken.size < taken.add(keyOf(name)).size;
  // A name that needs no change keeps it, even if an earlier one would be changed to the same.
  const isKept = names.map((name, at) => spell(name, at, 0) === name && claim(name));
  const spelled = names.map((name, at) => {
    if (isKept[at]) return name;
    let made = spell(name, at, 0);
    for (let number = at + 1; !claim(made); number++) made = `${spell(name, at, `_${number}`.length)}_${number}`;
    return made;
  });
  const changes = names.flatMap((name, at) => (isKept[at] ? [] : `"${oneLine(name)}" is called "${spelled[at]}"`));
  const more = changes.length > MOST_LISTED ? `, and ${changes.length - MOST_LISTED} more have changed` : '';
  if (changes.length > 0) onWarning(`In ${fileName} the boundary ${changes.slice(0, MOST_LISTED).join(', ')}${more}.`);
  return spelled;
}

/** For XML, where any name can stand but equal ones would be merged. */
export function withDistinctNames<T extends { boundaries: { name: string }[] }>(owner: T, notice: Notice): T {
  const names = spelledNames(
    owner.boundaries.map(({ name }) => name),
    { spell: oneLine },
    notice,
  );
  return { ...owner, boundaries: owner.boundaries.map((boundary, at) => ({ ...boundary, name: names[at] })) };
}
