/** The most that a mesh file may hold. docs/input.md states these figures. */
export const LIMITS = {
  /** Of one file, and of all that is unpacked or included from it. */
  bytes: 2 ** 31 - 1,
  /** Of nodes, and of each kind of cell. */
  count: 100_000_000,
  polygonCorners: 10_000,
  includeDepth: 16,
  includedFiles: 1000,
  xmlDepth: 64,
} as const;

export const PAST_BYTE_LIMIT = 'past the limit of 2 GiB. Save it in a binary format, or use a coarser mesh.';
