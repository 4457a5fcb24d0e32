import { expect, it } from 'vitest';
import { ignoredSettings } from '../../app/stages/ignoredSettings';
import { parseSettings, type FitOptions } from '../../app/stages/settings';

it.each<[FitOptions, string[]]>([
  [{}, []],
  [{ tolerance: 0.01, minQuality: 0.5, maxPoints: 999, coreSize: 0.4 }, []],
  [{ method: 'paper', weights: { fairness: 0.3 } }, []],
  [{ weights: { curveAperture: 0.1, fairness: 0.3 } }, ['--curve-aperture', '--fairness']],
  [{ method: 'paper', tolerance: 0.01, minQuality: 0.5 }, ['--tolerance', '--min-quality']],
  [{ net: [5, 5, 5, 5], maxPoints: 999 }, ['--max-points']],
  [{ layout: 'block', coreSize: 0.4 }, ['--core-size']],
])('with %j the ignored settings are %j', (options, flags) =>
  expect(ignoredSettings(parseSettings(options)).map((warning) => warning.split(' is ignored: ')[0])).toEqual(flags),
);
