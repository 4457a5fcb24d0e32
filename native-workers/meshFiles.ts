import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../app/errors';
import { LIMITS, PAST_BYTE_LIMIT } from '../app/formats/mesh/limits';
import { readMesh, type MeshFile } from '../app/formats/mesh/readMesh';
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

/** Reads a mesh, with the files that belong to it from its own folder. */
export function readMeshFromDisk(path: string): MeshOnDisk {
  const paths = [resolve(path)];
  const folder = dirname(paths[0]);
  const file = readMesh(readBytes(path), basename(path), (name) => {
    const found = findInAnyCase(folder, name);
    if (found === undefined) return undefined;
    const route = relative(realpathSync(folder), realpathSync(found));
    if (route.split(sep)[0] === '..' || isAbsolute(route))
      throw new InputError(`${name} is a link that leaves the folder of ${basename(path)}. Copy the file there.`);
    paths.push(found);
    return readBytes(found);
  });
  return { ...file, paths };
}
