import { cellType, type CellType } from './builder';

const { tetrahedron, pyramid, wedge, hexahedron, facet, ignored } = cellType;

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
  [hexahedron, { 5: 8, 12: 27, 92: 64, 93: 125, 94: 216, 95: 343, 96: 512, 97: 729, 98: 1000 }],
  [hexahedron, { 17: 20, 99: 32, 100: 44, 101: 56 }],
  [wedge, { 6: 6, 13: 18, 90: 40, 91: 75, 106: 126, 107: 196, 108: 288, 109: 405, 110: 550 }],
  [wedge, { 18: 15, 111: 24, 112: 33, 113: 42 }],
  [pyramid, { 7: 5, 14: 14, 118: 30, 119: 55, 120: 91, 121: 140, 122: 204, 123: 285, 124: 385 }],
  [pyramid, { 19: 13, 125: 21, 126: 29, 127: 37 }],
];

export const GMSH_TYPES = new Map(
  SHAPES.flatMap(([make, nodesByType]) =>
    Object.entries(nodesByType).map(([type, nodes]): [number, CellType] => [Number(type), make(nodes)]),
  ),
);
