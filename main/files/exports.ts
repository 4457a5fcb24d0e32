import { lstat, readdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { InputError } from '../../app/errors';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import {
  checkedDensity,
  EXPORT_FORMATS,
  exportFileNames,
  formatByEnding,
  formatById,
  type ExportFormatId,
} from '../../app/formats/solid/formats';
import type { Solid } from '../../app/spline/solid';
import { counted } from '../../app/words';
import type { OutputFile } from './write';

export interface PlannedExport {
  path: string;
  format: ExportFormatId;
  density?: number;
}

/** The command line's --format and --density. */
export interface ExportChoices {
  format?: string;
  density?: number;
}

/** Gives each output its format: its ending's, or else the one asked for. For a lone output the one asked for wins. */
export function planExports(paths: readonly string[], { format, density }: ExportChoices = {}): PlannedExport[] {
  const asked = format === undefined ? undefined : formatById(format);
  const plans = paths.map((path) => {
    const chosen = paths.length === 1 ? (asked ?? formatByEnding(path)) : (formatByEnding(path) ?? asked);
    if (chosen) return { path, format: chosen.id, density: checkedDensity(density) };
    const endings = EXPORT_FORMATS.map(({ ending, solver }) => `${ending} (${solver})`).join(', ');
    throw new InputError(`The ending of "${path}" names no format. Use ${endings}, or give --format.`);
  });
  if (asked && !plans.some((plan) => plan.format === asked.id))
    throw new InputError(`No output would be written as ${asked.id}. Add one that ends in ${asked.ending}.`);
  return plans;
}

/** Not `join`, which would shorten "link/.." without following the link. */
const beside = (path: string, name: string): string => path.slice(0, path.lastIndexOf(basename(path))) + name;

/** Every path that the exports of a solid with `patchCount` patches will write. */
export const exportPaths = (plans: readonly PlannedExport[], patchCount: number): string[] =>
  plans.flatMap(({ path, format }) =>
    exportFileNames(format, basename(path), patchCount).map((name) => beside(path, name)),
  );

/** The files in an export's folder that are named like those of its second and later patches. */
async function laterPatchFiles(plan: PlannedExport): Promise<string[]> {
  if (!formatById(plan.format).filePerPatch) return [];
  const [, stem, ending = ''] = /^(.*-)1(\.[^.]*)?$/s.exec(basename(exportPaths([plan], 1)[0]))!;
  // By number and not by name, since some file systems ignore case.
  const numbers = (await readdir(dirname(plan.path)).catch(() => []))
    .map((name) => name.slice(stem.length, name.length - ending.length))
    .filter((digits) => /^[1-9]\d*$/.test(digits) && digits !== '1');
  const paths = [...new Set(numbers)]
    .sort((a, b) => Number(a) - Number(b))
    .map((number) => beside(plan.path, stem + number + ending));
  const found = await Promise.all(paths.map((path) => lstat(path).catch(() => undefined)));
  return paths.filter((_, at) => found[at]);
}

/** What can be checked before the patch count is known: the paths that any solid takes, and the files that some may. */
export const foreseenPaths = async (plans: readonly PlannedExport[]): Promise<string[]> =>
  (await Promise.all(plans.map(async (plan) => [...exportPaths([plan], 1), ...(await laterPatchFiles(plan))]))).flat();

/** A warning if files beside those just written could be taken for further patches of the solid. */
export async function warnOfLeftovers(
  plans: readonly PlannedExport[],
  patchCount: number,
  warn: (message: string) => void,
): Promise<void> {
  const written = new Set(exportPaths(plans, patchCount));
  const [first, ...rest] = (await foreseenPaths(plans)).filter((path) => !written.has(path));
  if (first === undefined) return;
  const subject = rest.length > 0 ? `${first} and ${rest.length} more like it are` : `${first} is`;
  warn(`${subject} no part of this solid, which has ${counted(patchCount, 'patch', 'patches')}.`);
}

/** The files of the exports, ready for `writeFiles`. */
export const exportFiles = (
  plans: readonly PlannedExport[],
  solid: Solid,
  onWarning?: (message: string) => void,
): OutputFile[] =>
  plans.flatMap(({ path, format, density }) =>
    exportSolid(solid, format, { fileName: basename(path), density, onWarning }).map(({ name, bytes }) => ({
      path: beside(path, name),
      bytes,
    })),
  );
