import { readdirSync, readFileSync } from 'node:fs';
import { readMesh } from '../../../app/formats/mesh/readMesh';
import { examineMesh } from '../../../app/mesh/inspect';

const FOLDER = new URL('../../fixtures/mesh/', import.meta.url);

/** A 1 x 2 x 3 box, as other tools wrote it. */
export const FIXTURES = readdirSync(FOLDER).filter((name) => /^(gmsh|meshio|tetgen|vtk)/.test(name));
export const fixture = (name: string) => readFileSync(new URL(name, FOLDER));
export const fixtureText = (name: string) => fixture(name).toString();
export const isText = (name: string) => !fixture(name).includes(0);

type Content = string | Uint8Array;
const bytesOf = (content: Content) => (typeof content === 'string' ? Buffer.from(content) : content);

/** Other files come from `siblings`, or else from the fixtures. */
export const read = (name: string, content: Content = fixture(name), siblings: Record<string, Content> = {}) =>
  readMesh(bytesOf(content), name, (other) =>
    other in siblings ? bytesOf(siblings[other]) : FIXTURES.includes(other) ? fixture(other) : undefined,
  );

export const examine = (...file: Parameters<typeof read>) => examineMesh(read(...file).mesh);
export const inspect = (...file: Parameters<typeof read>) => examine(...file).inspection;
