import { InputError } from '../../errors';
import { readGmsh } from './gmsh';
import { isBinaryMedit, readBinaryMedit, readMedit } from './medit';
import type { ReadResult } from './reader';
import { Scanner } from './scanner';
import { headOf } from './text';

export interface MeshFile extends ReadResult {
  name: string;
}

export type ReadSibling = (name: string) => Uint8Array | undefined;

export function readMesh(bytes: Uint8Array, name: string, readSibling?: ReadSibling): MeshFile {
  void readSibling;
  if (bytes.length === 0) throw new InputError(`${name} is empty. Export the mesh again.`);
  const read = isBinaryMedit(bytes) ? readBinaryMedit : /^\s*\$/.test(headOf(bytes)) ? readGmsh : readMedit;
  return { name, ...read(new Scanner(bytes, name)) };
}
