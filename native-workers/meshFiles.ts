import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../app/errors';
import { cadKindOf, describeCad } from '../app/formats/cad/cadFile';
import { LIMITS, PAST_BYTE_LIMIT } from '../app/formats/mesh/limits';
import { readMesh, type MeshFile, type ReadSibling } from '../app/formats/mesh/readMesh';
import { unpack } from '../app/formats/mesh/unpack';
import { readFault } from './readFaults';

export interface MeshOnDisk extends MeshFile {
  /** Every file that was read, none of which an output may replace. */
  paths: string[];
}

function readBytes(path: string): Uint8Array {
  try {
    const status = statSync(path);
    if (!status.isFile()) throw new InputError(`${path} is not a file. Name the mesh file itself.`);
    if (status.size > LIMITS.bytes) throw new InputError(`${path} is ${PAST_BYTE_LIMIT}`);
    const buffer = readFileSync(path);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  } catch (error) {
    throw readFault(path, error);
  }
}

/** Models made on Windows name their other files in any letter case. */
function findInAnyCase(folder: string, name: string): string | undefined {
  let path = folder;
  for (const step of name.split('/')) {
    if (!statSync(path).isDirectory()) return undefined;
    const entry = existsSync(join(path, step))
      ? step
      : readdirSync(path).find((other) => other.toLowerCase() === step.toLowerCase());
    if (entry === undefined || !existsSync((path = join(path, entry)))) return undefined;
  }
  return path;
}

/** @param tolerance of the fit to come, which a CAD file's triangulation follows */
export async function readMeshOrCad(
  bytes: Uint8Array,
  name: string,
  readSibling: ReadSibling,
  tolerance?: number,
): Promise<MeshFile> {
  const content = unpack(bytes, name);
  const kind = cadKindOf(content);
  if (!kind) return readMesh(content, name, readSibling);
  const [{ readCad }, { parseSettings }, { tessellate }] = await Promise.all([
    import('../app/formats/cad/readCad'),
    import('../app/stages/settings'),
    import('./tessellate'),
  ]);
  return readCad(describeCad(kind, content, name), parseSettings({ tolerance }).tolerance, tessellate);
}

/** Reads a mesh, with the files that belong to it from its own folder. */
export async function readMeshFromDisk(path: string, tolerance?: number): Promise<MeshOnDisk> {
  const paths = [resolve(path)];
  const folder = dirname(paths[0]);
  const readSibling: ReadSibling = (name) => {
    const found = findInAnyCase(folder, name);
    if (found === undefined) return undefined;
    const route = relative(realpathSync(folder), realpathSync(found));
    if (route.split(sep)[0] === '..' || isAbsolute(route))
      throw new InputError(`${name} is a link that leaves the folder of ${basename(path)}. Copy the file there.`);
    paths.push(found);
    return readBytes(found);
  };
  return { ...(await readMeshOrCad(readBytes(path), basename(path), readSibling, tolerance)), paths };
}
