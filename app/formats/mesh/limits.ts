/** The most that a mesh file may hold. docs/input.md states these figures. */
export const LIMITS = {
  /** Of one file, and of all that is unpacked from it. */
  bytes: 2 ** 31 - 1,
  nodes: 100_000_000,
  cells: 100_000_000,
  polygonCorners: 10_000,
  includeDepth: 16,
  includedFiles: 1000,
  xmlDepth: 64,
} as const;
