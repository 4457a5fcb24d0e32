import type { Solid } from '../../spline/solid';
import { exportFileNames, formatById, type ExportFormatId } from './formats';
import { writeGismo } from './gismo';

export interface ExportOptions {
  /** The file's name without a folder; further files are named after it. Default: "solid" and the format's ending. */
  fileName?: string;
  /** For hexahedral meshes and STL: the elements along each edge of a knot cell. */
  density?: number;
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}

const WRITERS: Record<ExportFormatId, (solid: Solid, options: Required<ExportOptions>) => Uint8Array[]> = {
  gismo: (solid) => [writeGismo(solid)],
};

/** The files of one format. Coordinates are written as they are, bit for bit. */
export function exportSolid(solid: Solid, format: ExportFormatId, options: ExportOptions = {}): ExportedFile[] {
  const { id, ending } = formatById(format);
  const { fileName = `solid${ending}`, density = 2 } = options;
  const names = exportFileNames(id, fileName, solid.patches.length);
  return WRITERS[id](solid, { fileName, density }).map((bytes, at) => ({ name: names[at], bytes }));
}
