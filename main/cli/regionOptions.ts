import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseSettings, type FitSettings } from '../../app/stages/settings';
import { numberBetween } from './options';

export type NamedRegions = NonNullable<FitSettings['namedRegions']>;

const LONGEST_RANGE = 100_000;
const LONGEST_NAME = 200;

/** "auto" gives no regions, which takes back those of a project's last run. */
function parseRegion(text: string, earlier: NamedRegions = []): NamedRegions {
  if (text === 'auto') return [];
  const usage = new InvalidArgumentError(
    'Give a name and the numbers that `inspect` lists, such as clamp=2 or bore=3-7,12.',
  );
  const [, name, list] = /^\s*(\S.*?)\s*=([^=]*)$/.exec(text) ?? [];
  if (name === undefined) throw usage;
  if (name.length > LONGEST_NAME) throw new InvalidArgumentError(`Give a name of at most ${LONGEST_NAME} characters.`);
  const labels = list.split(',').flatMap((item) => {
    const range = /^\s*(-?\d{1,10})\s*(?:-\s*(\d{1,10})\s*)?$/.exec(item);
    const [first, last] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
    if (!(first <= last && last - first < LONGEST_RANGE)) throw usage;
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  });
  return [...earlier, { name, labels }];
}

export function addRegionOptions(command: Command): void {
  const { regions, creaseAngle } = parseSettings({});
  command
    .optionsGroup('Named boundaries and sharp edges:')
    .option(
      '--region <name=ids>',
      'a boundary of these CAD faces or labels, such as bore=3-7,12; may be repeated',
      parseRegion,
    )
    .addOption(
      new Option('--regions <which>', `which other faces or labels become boundaries (default: ${regions})`).choices([
        'named',
        'all',
        'none',
      ]),
    )
    .option(
      '--crease-angle <degrees>',
      `an edge that turns by more is kept sharp; 180 keeps none (default: ${creaseAngle})`,
      numberBetween(5, 180),
    );
}
