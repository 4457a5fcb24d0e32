import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../app/errors';
import { flagOf } from '../../app/stages/ignoredSettings';
import { parseSettings, settingsSchema, type FitOptions, type FitSettings, type Net } from '../../app/stages/settings';
import type { Vector } from '../../app/vector';
import type { Weights } from '../library/options';
import { numberBetween, wholeNumber } from './options';
import { addRegionOptions, type NamedRegions } from './regionOptions';

/** Takes back a setting that a project's last run had. */
const AUTO = 'auto';

type Automatic = 'net' | 'coreSize' | 'maxPatches' | 'candidate' | 'corners' | 'faceNames';
export type SettingFlags = Partial<
  Pick<FitSettings, 'method' | 'layout' | 'tolerance' | 'minQuality' | 'maxPoints' | 'regions' | 'creaseAngle'> &
    Weights & { region: NamedRegions } & { [Name in Automatic]: FitSettings[Name] | typeof AUTO }
>;

const WEIGHTS: Record<keyof Weights, string> = {
  curveAperture: 'lambda_c: straight control polygons on the curves',
  surfaceAperture: 'lambda_s: narrow cones on the surfaces',
  surfaceOrthogonality: 'mu_s: perpendicular cones on the surfaces',
  solidAperture: 'lambda_h: narrow cones in the sub-volumes',
  solidOrthogonality: 'mu_h: perpendicular cones in the sub-volumes',
  fairness: 'lambda_f: fairness, against smoothness across seams',
};

const orAuto =
  <T>(parse: (text: string) => T) =>
  (text: string): T | typeof AUTO =>
    text === AUTO ? AUTO : parse(text);

function parseNet(text: string): Net {
  const counts = /^\d+([x×]\d+){2,3}$/i.test(text) ? text.split(/\D/).map(Number) : [0];
  if (counts.some((count) => count < 4 || count > 1000))
    throw new InvalidArgumentError('Give the control points as MxNxKxL, such as 30x30x24x20, each from 4 to 1000.');
  return [counts[0], counts[1], counts[2], counts[3] ?? 0];
}

function parseTolerance(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError("Give a share of the model's box diagonal, above 0 and at most 1, such as 5e-4.");
}

function parseCorners(text: string): Vector[] {
  const numbers = text
    .trim()
    .split(/[\s,;]+/)
    .map(Number);
  if (numbers.length !== 24 || !numbers.every(Number.isFinite))
    throw new InvalidArgumentError('Give x,y,z of each of the eight corners: 24 numbers.');
  return Array.from({ length: 8 }, (_, corner) => numbers.slice(3 * corner, 3 * corner + 3) as Vector);
}

function parseFaceNames(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.length !== 6 || names.includes('')) throw new InvalidArgumentError('Give six names with commas between.');
  return names;
}

/** No option has a default of its own, so that a project's last run can supply those that are not given. */
export function addSettingOptions(command: Command): void {
  const { method, layout, tolerance, minQuality, maxPoints, weights } = parseSettings({});
  command
    .optionsGroup('The fit:')
    .option(
      '--tolerance <t>',
      `RMS boundary distance to reach, over the box diagonal (default: ${tolerance})`,
      parseTolerance,
    )
    .option('--min-quality <q>', `the least scaled Jacobian to reach (default: ${minQuality})`, numberBetween(0, 1))
    .option('--max-points <n>', `the most control points (default: ${maxPoints})`, wholeNumber(232))
    .option('--max-patches <n>', 'the most patches of a multiblock layout (default: auto)', orAuto(wholeNumber(1)))
    .option(
      '--candidate <n>',
      'which of the multiblock layouts to refine, from 1 (default: auto)',
      orAuto(wholeNumber(1)),
    )
    .addOption(
      new Option('--method <name>', `Pillowfit's own method, or the paper's stages (default: ${method})`).choices([
        'refined',
        'paper',
      ]),
    )
    .addOption(
      new Option(
        '--layout <name>',
        `pillow is 7 patches, multiblock many, block 1; auto takes the pillow where it will do (default: ${layout})`,
      ).choices(['auto', 'pillow', 'multiblock', 'block']),
    )
    .option(
      '--face-names <a,b,...>',
      'names of the boundaries that face -x, +x, -y, +y, -z, +z (default: auto)',
      orAuto(parseFaceNames),
    );
  addRegionOptions(command);
  command
    .optionsGroup('For a ball only; each of these asks for a pillow:')
    .option(
      '--net <MxNxKxL>',
      'control points along x, y, z of the core, and radially (default: auto)',
      orAuto(parseNet),
    )
    .option('--core-size <s>', "the core's edge in the unit cube (default: auto)", orAuto(numberBetween(0.05, 0.95)))
    .option(
      '--corners <x,y,z,...>',
      "the cube's eight corners on the model, x fastest (default: auto)",
      orAuto(parseCorners),
    )
    .optionsGroup("The weights of the paper's energies, for --method paper, each from 0 to 1:");
  for (const [name, meaning] of Object.entries(WEIGHTS)) {
    command.option(
      `${flagOf(name)} <w>`,
      `${meaning} (default: ${weights[name as keyof Weights]})`,
      numberBetween(0, 1),
    );
  }
}

/** The flags that were given, over `base`, over the defaults. */
export function settingsOf(flags: SettingFlags, base: FitOptions = {}): FitSettings {
  const given = (names: string[]): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(flags)
        .filter(([name]) => names.includes(name))
        .map(([name, value]) => [name, value === AUTO ? undefined : value]),
    );
  const options = { ...base, ...given(Object.keys(settingsSchema.shape)) };
  if (flags.region) options.namedRegions = flags.region.length > 0 ? flags.region : undefined;
  if (options.net?.[3] === 0) {
    if (options.layout !== 'block') throw new InputError('--net needs four counts for a pillow, such as 30x30x24x20.');
    options.net = [options.net[0], options.net[1], options.net[2], 4];
  }
  return parseSettings({ ...options, weights: { ...base.weights, ...given(Object.keys(WEIGHTS)) } });
}
