import { InputError } from '../../errors';

export type ExportFormatId = 'gismo';

/** What a menu or a help text says about a format. Plain data, without the writer. */
export interface ExportFormat {
  id: ExportFormatId;
  solver: string;
  /** In lower case, with its dot. */
  ending: string;
  /** The ending of a second file that is written beside the first. */
  companion?: string;
  /** Whether each patch has its own file, numbered from 1. */
  filePerPatch?: boolean;
  holds: string;
  /** The lines that load a file named "solid" with this ending. */
  loadLines: string;
}

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    id: 'gismo',
    solver: 'G+Smo',
    ending: '.xml',
    holds: 'The patches, their interfaces and the named boundaries.',
    loadLines: 'gsMultiPatch<> solid;\ngsReadFile<>("solid.xml", solid);',
  },
];

export const formatByEnding = (fileName: string): ExportFormat | undefined =>
  EXPORT_FORMATS.find(({ ending }) => fileName.toLowerCase().endsWith(ending));

export function formatById(id: string): ExportFormat {
  const format = EXPORT_FORMATS.find((format) => format.id === id.toLowerCase());
  if (format) return format;
  throw new InputError(`There is no format "${id}". Choose from ${EXPORT_FORMATS.map(({ id }) => id).join(', ')}.`);
}

/** The names of the files that an export to `fileName` gives, in the order of `exportSolid`. */
export function exportFileNames(format: ExportFormatId, fileName: string, patchCount: number): string[] {
  const { companion, filePerPatch } = formatById(format);
  const [, stem, ending] = /^(.*?)((?<=.)\.[^.]*)?$/s.exec(fileName)!;
  if (filePerPatch) return Array.from({ length: patchCount }, (_, patch) => `${stem}-${patch + 1}${ending ?? ''}`);
  return companion ? [fileName, stem + companion] : [fileName];
}
