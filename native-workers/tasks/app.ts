import { exportSolid, type ExportedFile, type ExportOptions } from '../../app/formats/solid/exportSolid';
import type { ExportFormatId } from '../../app/formats/solid/formats';
import { readSolid } from '../../app/formats/solid/readSolid';
import { decodeProject, encodeProject } from '../../app/project/archive';
import type { Project } from '../../app/project/project';
import type { Solid } from '../../app/spline/solid';

interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

interface ExportRequest extends Omit<ExportOptions, 'onWarning'> {
  solid: Solid;
  format: ExportFormatId;
}

/** Work that would hold up the service's thread, and with it the desktop's window. */
export const appTasks = {
  decodeProject: ({ name, bytes }: NamedBytes): Project => decodeProject(bytes, name),
  encodeProject: (project: Project): Uint8Array => encodeProject(project),
  readSolid: ({ name, bytes }: NamedBytes): Solid => readSolid(bytes, name),
  exportSolid({ solid, format, ...options }: ExportRequest): { files: ExportedFile[]; warnings: string[] } {
    const warnings: string[] = [];
    return { files: exportSolid(solid, format, { ...options, onWarning: (text) => warnings.push(text) }), warnings };
  },
};
