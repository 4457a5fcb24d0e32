import { InputError } from '../../errors';
import { readerFor } from './formats';
import { LIMITS, PAST_BYTE_LIMIT } from './limits';
import type { ReadResult } from './reader';
import { Scanner } from './scanner';
import { unpack } from './unpack';

export { MESH_ENDINGS } from './endings';

export interface MeshFile extends ReadResult {
  name: string;
}

/** Gives another file of the model, by its path below the first file's folder. Undefined if there is none. */
export type ReadSibling = (name: string) => Uint8Array | undefined;

/**
 * Reads a volume mesh or a surface in any format that docs/input.md lists.
 * @param name the file's name, for messages and for a format that its content does not reveal
 * @throws InputError
 */
export function readMesh(bytes: Uint8Array, name: string, readSibling?: ReadSibling): MeshFile {
  let total = 0;
  const open = (content: Uint8Array, fileName: string): Scanner => {
    const unpacked = unpack(content, fileName);
    if ((total += unpacked.length) > LIMITS.bytes)
      throw new InputError(`${name}, with the files that belong to it, is ${PAST_BYTE_LIMIT}`);
    return new Scanner(unpacked, fileName);
  };
  const scanner = open(bytes, name);
  const { format, mesh } = readerFor(scanner)(scanner, (sibling) => {
    const content = readSibling?.(sibling);
    return content && open(content, sibling);
  });
  if (mesh.tetrahedra.length + mesh.triangles.length === 0 && !mesh.otherCells)
    throw scanner.error(
      `the file ends with no tetrahedra or triangles found (read as ${format})`,
      'It may be cut off. Export the model again, with its 3D mesh or its surface.',
    );
  return { name, format, mesh };
}
