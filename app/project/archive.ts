import { z } from 'zod';
import { InputError } from '../errors';
import { oneLine } from '../formats/solid/text';
import { validated } from '../schemas';
import { runFromVersion1 } from './migrate';
import { pack, unpack } from './packing';
import type { Project } from './project';
import { projectSchema } from './projectSchema';
import { openZip, startsAsZip, writeZip } from './zip';

/** docs/project-format.md describes the format. Every later release must still open every earlier version. */
export const PROJECT_VERSION = 2;

const FORMAT = 'pillowfit-project';
const MANIFEST = 'manifest.json';
const MESH_BLOCK = 'mesh.bin';
const MARKING_BLOCK = 'marking.bin';
const runBlock = (at: number): string => `runs/${at + 1}.bin`;
const MAX_MANIFEST_BYTES = 250e6;

const headSchema = z.looseObject({ format: z.literal(FORMAT), version: z.int().min(1) });
const outlineSchema = z.looseObject({ mesh: z.unknown(), runs: z.array(z.unknown()) });

class NewerVersion extends InputError {}

const wellFormed = <T>(schema: z.ZodType<T>, value: unknown): T =>
  validated(schema, value, ([first]) => oneLine(first).slice(0, 300));

/** Whether the content may be a project, as opposed to a mesh or a solid. */
export const isProjectFile = startsAsZip;

/** Validates as opening does, so that no save replaces a good file by one that would not open. */
export function encodeProject(project: Project): Uint8Array {
  let valid: Project;
  try {
    valid = wellFormed(projectSchema, project);
  } catch (error) {
    throw new InputError(`The project was not saved, as it would not open again (${(error as Error).message}).`);
  }
  const mesh = pack(valid.mesh);
  const marking = valid.marking && pack(valid.marking);
  const runs = valid.runs.map(pack);
  const json = {
    format: FORMAT,
    version: PROJECT_VERSION,
    ...valid,
    mesh: mesh.json,
    marking: marking?.json,
    runs: runs.map((r) => r.json),
  };
  const manifest = new TextEncoder().encode(JSON.stringify(json));
  if (manifest.length > MAX_MANIFEST_BYTES) throw new InputError('The project has too many runs. Delete some.');
  return writeZip({
    [MANIFEST]: manifest,
    [MESH_BLOCK]: mesh.block,
    ...(marking && { [MARKING_BLOCK]: marking.block }),
    ...Object.fromEntries(runs.map(({ block }, at) => [runBlock(at), block])),
  });
}

/** @param name is used in messages */
export function decodeProject(bytes: Uint8Array, name: string): Project {
  if (!isProjectFile(bytes))
    throw new InputError(`${name} is not a Pillowfit project, or its start is damaged. It was left untouched.`);
  try {
    return readArchive(bytes);
  } catch (error) {
    if (error instanceof NewerVersion) throw new InputError(`${name} ${error.message} It was left untouched.`);
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${name} is damaged, or not a Pillowfit project: ${error.message}. It was left untouched. ` +
        'Open a backup, or fit the mesh again.',
    );
  }
}

function readArchive(bytes: Uint8Array): Project {
  const entry = openZip(bytes);
  const head = wellFormed(headSchema, parseJson(entry(MANIFEST, MAX_MANIFEST_BYTES)));
  if (head.version > PROJECT_VERSION)
    throw new NewerVersion(
      `was saved by a newer Pillowfit (project version ${head.version}; this one reads up to ${PROJECT_VERSION}). ` +
        'Update Pillowfit to open it.',
    );
  const manifest = wellFormed(outlineSchema, head);
  const runs = manifest.runs.map((run, at) => unpack(run, entry(runBlock(at))));
  return wellFormed(projectSchema, {
    ...manifest,
    mesh: unpack(manifest.mesh, entry(MESH_BLOCK)),
    ...(manifest.marking !== undefined && { marking: unpack(manifest.marking, entry(MARKING_BLOCK)) }),
    runs: head.version === 1 ? runs.map(runFromVersion1) : runs,
  });
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError(`${MANIFEST} is not JSON`);
  }
}
