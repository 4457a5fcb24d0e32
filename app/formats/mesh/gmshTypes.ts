import { cellType, type CellType } from './builder';

const { tetrahedron, facet, other, ignored } = cellType;

/** For each shape, the number of nodes of each of Gmsh's element types. */
const SHAPES: [make: (nodes: number) => CellType, nodesByType: Record<number, number>][] = [
  [ignored, { 15: 1, 1: 2, 8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11 }],
  [
    (nodes) => facet(3, nodes),
    { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66 },
  ],
  [(nodes) => facet(4, nodes), { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 }],
  [
    tetrahedron,
    { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 32: 22, 33: 28, 71: 84, 72: 120, 73: 165, 74: 220, 75: 286, 137: 16 },
  ],
  [other, { 5: 8, 6: 6, 7: 5, 12: 27, 13: 18, 14: 14, 17: 20, 18: 15, 19: 13, 90: 40, 91: 75, 92: 64, 93: 125 }],
  [other, { 118: 30, 119: 55 }],
];

export const GMSH_TYPES = new Map(
  SHAPES.flatMap(([make, nodesByType]) =>
    Object.entries(nodesByType).map(([type, nodes]): [number, CellType] => [Number(type), make(nodes)]),
  ),
);
