import { DEFAULT_CHOICES, presetOf } from '../../app/contract/presets';
import type { ProjectState, RunState } from '../../app/contract/state';
import { counted } from '../../app/words';
import { formatDistance, formatNumber } from './numbers';

/** What a run was asked for, as a few words for each thing that can differ. */
function traitsOf(
  { settings, regionsKey, boundaryNames }: RunState,
  project: ProjectState,
): [value: unknown, words: string][] {
  const {
    method,
    layout,
    tolerance,
    minQuality,
    maxPoints,
    maxPatches,
    net,
    coreSize,
    corners,
    creaseAngle,
    candidate,
  } = settings;
  const preset = presetOf({ ...settings, method: 'refined' });
  return [
    [method, method === 'paper' ? 'paper’s method' : 'Pillowfit’s method'],
    [layout, `${layout} layout`],
    [candidate, candidate ? `layout ${candidate}` : 'best layout'],
    [tolerance, preset ?? `tolerance ${formatDistance(tolerance, project)}`],
    [maxPoints, preset ?? `up to ${counted(maxPoints, 'point')}`],
    [minQuality, `quality ${formatNumber(minQuality)}`],
    [maxPatches, maxPatches ? `up to ${counted(maxPatches, 'patch', 'patches')}` : 'any patch count'],
    [creaseAngle, `creases from ${formatNumber(creaseAngle)}°`],
    [net, net ? `net ${net.join('×')}` : 'automatic net'],
    [coreSize, coreSize ? `core ${formatNumber(coreSize)}` : 'automatic core'],
    [corners, corners ? 'own corners' : 'automatic corners'],
    [regionsKey, regionsKey === null ? 'no named boundaries' : `boundaries ${boundaryNames.join(', ')}`],
    [settings.weights, 'other weights'],
  ];
}

/** How a run differs from the one before it. The first run says how it differs from the defaults. */
export function runLabel(project: ProjectState, run: RunState): string {
  const before = project.runs[project.runs.findIndex(({ id }) => id === run.id) - 1] as RunState | undefined;
  const theirs = traitsOf(before ?? { ...run, settings: DEFAULT_CHOICES }, project);
  const words = traitsOf(run, project)
    .filter(([value], at) => JSON.stringify(value) !== JSON.stringify(theirs[at][0]))
    .map(([, text]) => text);
  return [...new Set(words)].join(', ') || (before ? `as ${before.name}` : 'standard');
}
