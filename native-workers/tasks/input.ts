import type { MeshFile } from '../../app/formats/mesh/readMesh';
import { examineMesh, type Examination, type MeshChoice } from '../../app/mesh/inspect';
import type { Mesh } from '../../app/mesh/mesh';
import { readMeshFromDisk, readMeshOrCad, type MeshOnDisk } from '../meshFiles';

export interface LoadedModel extends Examination {
  file: MeshOnDisk;
}

export interface ModelChoice extends MeshChoice {
  /** Of the fit to come, which a CAD file's triangulation follows. */
  tolerance?: number;
}

export interface Upload {
  name: string;
  bytes: Uint8Array;
  /** The other files that came with it, by name. */
  siblings?: Record<string, Uint8Array>;
}

export const inputTasks = {
  async loadModel({ path, tolerance, ...choice }: { path: string } & ModelChoice): Promise<LoadedModel> {
    const file = await readMeshFromDisk(path, tolerance);
    return { file, ...examineMesh(file.mesh, choice) };
  },

  readUpload({ name, bytes, siblings = {} }: Upload): Promise<MeshFile> {
    const byName = new Map(Object.entries(siblings).map(([other, content]) => [other.toLowerCase(), content]));
    return readMeshOrCad(bytes, name, (other) => byName.get(other.toLowerCase()));
  },

  sampleMesh: async ({ name }: { name: string }): Promise<Mesh> =>
    (await import('../../app/samples/samples')).sampleMesh(name),

  examineMesh: ({ mesh, ...choice }: { mesh: Mesh } & MeshChoice): Examination => examineMesh(mesh, choice),
};
