/** The most that a mesh file may hold. docs/input.md states these figures. */
export const LIMITS = {
  /** Of one file, and of all that is unpacked or included from it. */
  bytes: 2 ** 31 - 1,
  /** Of nodes, and of each kind of cell. */
  count: 100_000_000,
  /** Hexahedra, wedges and pyramids, each of which gives up to six tetrahedra. */
  splitCells: 16_000_000,
  polygonCorners: 10_000,
  includeDepth: 16,
  includedFiles: 1000,
  xmlDepth: 64,
  zipEntries: 65_535,
  /** Of all that is unpacked from a zip archive, and that over the archive's size. */
  zipBytes: 2 ** 30,
  zipRatio: 100,
  /** The vertices, triangles and objects that a 3MF build places, each copy counted. */
  placedItems: 15_000_000,
  componentDepth: 32,
} as const;

export const PAST_BYTE_LIMIT = 'past the limit of 2 GiB. Save it in a binary format, or use a coarser mesh.';
