import type { ExportedFile, ExportOptions } from '../../app/formats/solid/exportSolid';
import type { ExportFormatId } from '../../app/formats/solid/formats';
import type { Surface } from '../../app/mesh/mesh';
import type { SolidFile } from '../../app/formats/solid/solidFile';
import type { Conformity, ConformityInput } from '../../app/measure/conformity';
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

/** Work that would hold up the service's thread, and with it the desktop's window. No fit waits for its code to load. */
export const appTasks = {
  decodeProject: async ({ name, bytes }: NamedBytes): Promise<Project> =>
    (await import('../../app/project/archive')).decodeProject(bytes, name),
  encodeProject: async (project: Project): Promise<Uint8Array> =>
    (await import('../../app/project/archive')).encodeProject(project),
  nearestBoundaries: async ({ solid, surface }: { solid: Solid; surface: Surface }): Promise<Int32Array> =>
    (await import('../../app/project/nearestBoundaries')).nearestBoundaries(solid, surface),
  readSolid: async ({ name, bytes }: NamedBytes): Promise<SolidFile> =>
    (await import('../../app/formats/solid/readSolid')).readSolidFile(bytes, name),
  conformityOf: async (input: ConformityInput): Promise<Conformity> =>
    (await import('../../app/measure/conformity')).conformityOf(input),
  async exportSolid({
    solid,
    format,
    ...options
  }: ExportRequest): Promise<{ files: ExportedFile[]; warnings: string[] }> {
    const { exportSolid } = await import('../../app/formats/solid/exportSolid');
    const warnings: string[] = [];
    return { files: exportSolid(solid, format, { ...options, onWarning: (text) => warnings.push(text) }), warnings };
  },
};
