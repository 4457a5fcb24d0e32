import { parseSettings, type FitSettings } from './settings';

/** A setting's name on the command line. */
export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A warning for each setting that differs from its default and has no effect beside the others. */
export function ignoredSettings(settings: FitSettings): string[] {
  const [given, usual] = [settings, parseSettings({})].map((all): Record<string, unknown> => ({
    ...all,
    ...all.weights,
  }));
  const isPaper = settings.method === 'paper';
  const rules: [applies: boolean, names: string[], reason: string][] = [
    [
      !isPaper,
      Object.keys(settings.weights),
      "it weighs an energy of the paper's method. Add --method paper to use it",
    ],
    [
      isPaper,
      ['tolerance', 'minQuality'],
      "the paper's method works on a fixed net. Leave out --method paper to use it",
    ],
    [
      settings.namedRegions !== undefined && settings.layout !== 'pillow' && !isPaper,
      ['faceNames'],
      '--region names the boundaries',
    ],
    [settings.net !== undefined, ['maxPoints'], '--net sets the control points'],
    [
      settings.layout === 'block' || settings.layout === 'pillow',
      ['maxPatches', 'candidate'],
      `--layout ${settings.layout} sets the patches`,
    ],
    [settings.layout === 'block', ['coreSize'], 'a single block has no core'],
  ];
  return rules.flatMap(([applies, names, reason]) =>
    names
      .filter((name) => applies && given[name] !== usual[name])
      .map((name) => `${flagOf(name)} is ignored: ${reason}.`),
  );
}
