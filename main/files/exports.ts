import { basename } from 'node:path';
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
