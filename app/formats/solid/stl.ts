import { GrowingList } from '../../mesh/growingList';
import { evenStencils, NodeGrid } from '../../spline/nodeGrid';
import { freeSides, type Solid } from '../../spline/solid';
import { cross, distanceBetween, normalize, pointAt, subtract } from '../../vector';
import type { Notice } from './reshape';
import { TextWriter } from './text';

/** More than any grid has nodes, so that two node numbers fit in one double. */
const NODE_RANGE = 2 ** 26;

/** The boundary as one watertight solid. It is text, because binary STL keeps only seven digits. */
export function writeStl(solid: Solid, density: number, { fileName, onWarning }: Notice): Uint8Array {
  const nodeGrid = new NodeGrid(solid, (vector) => evenStencils(vector, density));
  const out = new TextWriter();
  const edges = new GrowingList(Float64Array);
  const facet = (...nodes: number[]): void => {
    nodes.forEach((node, at) => edges.push(node * NODE_RANGE + nodes[(at + 1) % 3]));
    const corners = nodes.map((node) => pointAt(nodeGrid.positions, node));
    const normal = normalize(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    const vertices = corners.map((corner) => `vertex ${corner.join(' ')}`);
    out.lines(`facet normal ${normal.map((value) => value.toFixed(6)).join(' ')}`);
    out.lines('outer loop', ...vertices, 'endloop', 'endfacet');
  };
  out.lines('solid pillowfit');
  for (const side of freeSides(solid))
    nodeGrid.forEachQuad(side, (quad) => {
      const diagonal = (from: number): number => distanceBetween(nodeGrid.positions, quad[from], quad[from + 2]);
      const [a, b, c, d] = diagonal(0) <= diagonal(1) ? quad : [...quad.slice(1), quad[0]];
      facet(a, b, c);
      facet(a, c, d);
    });
  out.lines('endsolid pillowfit');
  // A ring of only one or two steps is flat.
  const sorted = edges.toArray().sort();
  if (sorted.some((edge, at) => edge === sorted[at + 1]))
    onWarning(`${fileName} has edges with more than two triangles. Choose a density above ${density}.`);
  return out.bytes();
}
