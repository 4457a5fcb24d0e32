import { readMesh, type MeshFile } from '../../app/formats/mesh/readMesh';
import { examineMesh, type Examination, type MeshChoice } from '../../app/mesh/inspect';
import type { Mesh } from '../../app/mesh/mesh';
import { sampleMesh } from '../../app/samples/samples';
import { readMeshFromDisk, type MeshOnDisk } from '../meshFiles';

export interface LoadedModel extends Examination {
  file: MeshOnDisk;
}

export interface Upload {
  name: string;
  bytes: Uint8Array;
  /** The other files that came with it, by name. */
  siblings?: Record<string, Uint8Array>;
}

export const inputTasks = {
  loadModel({ path, part }: { path: string } & MeshChoice): LoadedModel {
    const file = readMeshFromDisk(path);
    return { file, ...examineMesh(file.mesh, { part }) };
  },

  readUpload({ name, bytes, siblings = {} }: Upload): MeshFile {
    const byName = new Map(Object.entries(siblings).map(([other, content]) => [other.toLowerCase(), content]));
    return readMesh(bytes, name, (other) => byName.get(other.toLowerCase()));
  },

  sampleMesh: ({ name }: { name: string }): Mesh => sampleMesh(name),

  examineMesh: ({ mesh, part }: { mesh: Mesh } & MeshChoice): Examination => examineMesh(mesh, { part }),
};
