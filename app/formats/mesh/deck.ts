import { quote } from '../text';
import { LIMITS } from './limits';
import type { OpenSibling } from './reader';
import type { Scanner } from './scanner';

const COMMA = 44;

/** The lines of a solver's input deck, which runs on through the files that it includes. */
export class Deck {
  private readonly waiting: Scanner[] = [];
  private readonly depths = new WeakMap<Scanner, number>();
  private included = 0;

  /** @param scanner the file being read, which changes at an include and at the end of one */
  constructor(
    public scanner: Scanner,
    private readonly openSibling: OpenSibling,
  ) {
    this.enter(scanner);
  }

  /** False at the end of the first file. */
  hasLine(): boolean {
    while (this.scanner.at >= this.scanner.bytes.length) {
      if (this.waiting.length === 0) return false;
      this.scanner = this.waiting.pop()!;
    }
    return true;
  }

  /** Goes on in another file. */
  include(written: string): void {
    this.includeAll([written]);
  }

  /** Goes on in each of several files in turn. */
  includeAll(names: string[]): void {
    const depth = (this.depths.get(this.scanner) ?? 0) + 1;
    for (const file of names.map((written) => this.find(written, depth)).reverse()) {
      this.depths.set(file, depth);
      this.waiting.push(this.scanner);
      this.enter(file);
    }
  }

  /** Looks beside the current file, and then beside the first. */
  private find(written: string, depth: number): Scanner {
    const { scanner } = this;
    if (depth > LIMITS.includeDepth)
      throw scanner.error(`includes nest past the limit of ${LIMITS.includeDepth}`, 'Check that none includes itself.');
    if (++this.included > LIMITS.includedFiles)
      throw scanner.error(`there are more includes than the limit of ${LIMITS.includedFiles}`, 'Merge the files.');
    const folder = depth > 1 ? scanner.name.split('/').slice(0, -1) : [];
    const paths = [pathBelow(folder, written), pathBelow([], written)].filter((path) => path !== undefined);
    const remedy = "Put it in the model's folder, and name it by a relative path.";
    if (paths.length === 0) throw scanner.error(`the include ${quote(written)} is outside the model's folder`, remedy);
    const file = paths.reduce<Scanner | undefined>((found, path) => found ?? this.openSibling(path), undefined);
    if (!file) throw scanner.error(`the included file ${quote(written)} is missing`, remedy);
    return file;
  }

  private enter(file: Scanner): void {
    file.comment = -1;
    file.separator = COMMA;
    this.scanner = file;
  }
}

/** Undefined for a path that is absolute, or climbs out of the first file's folder. */
function pathBelow(folder: string[], written: string): string | undefined {
  if (/^([/\\]|\w+:)/.test(written)) return undefined;
  const steps = [...folder];
  for (const step of written.split(/[/\\]/)) {
    if (step === '..' && steps.pop() === undefined) return undefined;
    if (step !== '..' && step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}
