import type { Mesh } from '../../mesh/mesh';
import type { Scanner } from './scanner';

/** Opens another file of the model, named relative to the first file's folder. Undefined if there is none. */
export type OpenSibling = (name: string) => Scanner | undefined;

export interface ReadResult {
  /** Such as "Gmsh 4.1 binary". */
  format: string;
  mesh: Mesh;
}

export type Reader = (scanner: Scanner, openSibling: OpenSibling) => ReadResult;
