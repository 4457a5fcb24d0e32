import { SHELL_AXES } from '../../spline/layout';
import { stridesOf } from '../../spline/solid';
import { perAxis, type Triple, type Vector } from '../../vector';
import { BaseComplex } from './blocks';
import { quadOf, QuadSurface, SIDE_QUADS } from './quadSurface';
import { cellTotal, indicesOf } from './scanlines';
import type { BoxUnion } from './simplifyBoxes';
import { Voxels } from './voxels';

/** The same boxes on more planes. @param partsOf the cells that one of this length becomes */
function subdivided(
  { voxels, planes }: BoxUnion,
  partsOf: (length: number) => number,
): Pick<BoxUnion, 'voxels' | 'planes'> {
  const parents = perAxis(() => [0]);
  const finer = perAxis((axis) =>
    planes[axis].flatMap((plane, at) => {
      const length = planes[axis][at + 1] - plane || 0;
      const parts = length && partsOf(length);
      return Array.from({ length: parts || 1 }, (_, part) => {
        parents[axis].push(at + 1);
        return plane + (part && (length * part) / parts);
      });
    }),
  );
  const counts = perAxis((axis) => parents[axis].length);
  const filled = new Uint8Array(cellTotal({ counts }));
  const [, row, layer] = stridesOf(voxels.counts);
  let cell = 0;
  for (const k of parents[2])
    for (const j of parents[1]) for (const i of parents[0]) filled[cell++] = voxels.filled[i + j * row + k * layer];
  return { voxels: new Voxels(counts, filled), planes: finer };
}

/**
 * The boundary of a union of boxes as a grid of quads, along whose lines curves can be laid. A line that is to be an edge
 * of blocks must be cut, and the cut runs on through the solid.
 */
export class BoundaryGrid {
  readonly voxels: Voxels;
  readonly surface: QuadSurface;
  readonly complex: BaseComplex;
  /** Per quad, the solid cell under it, and which side of that cell it is. */
  readonly cells: number[] = [];
  readonly facings: number[] = [];
  /** Per half-edge, the way that it runs, numbered as sides are. */
  readonly headings: number[] = [];
  /** Per vertex, its number among the voxels'. */
  readonly vertices: number[] = [];
  private readonly planes: Triple<number[]>;

  constructor(union: BoxUnion, partsOf: (length: number) => number) {
    ({ voxels: this.voxels, planes: this.planes } = subdivided(union, partsOf));
    const { filled, strides, offsets } = this.voxels;
    const numbers = new Int32Array(filled.length).fill(-1);
    const tails: number[] = [];
    for (let cell = 0; cell < filled.length; cell++)
      for (let side = 0; side < 6 && filled[cell]; side++) {
        if (filled[cell + (side & 1 ? 1 : -1) * strides[side >> 1]]) continue;
        const [u, v] = SHELL_AXES[side];
        this.cells.push(cell);
        this.facings.push(side);
        this.headings.push(2 * u + 1, 2 * v + 1, 2 * u, 2 * v);
        for (const corner of SIDE_QUADS[side]) {
          const vertex = cell + offsets[corner];
          if (numbers[vertex] < 0) numbers[vertex] = this.vertices.push(vertex) - 1;
          tails.push(numbers[vertex]);
        }
      }
    this.surface = new QuadSurface(tails, this.vertices.length);
    this.complex = new BaseComplex(this.voxels);
    this.complex.reset();
  }

  /** Where one of the voxels' vertices lies, in cells of the first grid. */
  placeOf(vertex: number): Vector {
    const [indices, { planes }] = [indicesOf(vertex, this.voxels.counts), this];
    return [planes[0][indices[0] - 1], planes[1][indices[1] - 1], planes[2][indices[2] - 1]];
  }

  /** The middle of a quad. */
  centreOf(quad: number): Vector {
    const [a, b] = [0, 2].map((corner) => this.placeOf(this.vertices[this.surface.tails[4 * quad + corner]]));
    return perAxis((axis) => (a[axis] + b[axis]) / 2);
  }

  isCut(edge: number): boolean {
    const side = this.sideAt(edge);
    return this.complex.isCut(this.cells[quadOf(edge)] + (side & 1) * this.voxels.strides[side >> 1], side >> 1);
  }

  cut(edge: number): void {
    const side = this.sideAt(edge);
    this.complex.cutAt(this.cells[quadOf(edge)] + (side & 1) * this.voxels.strides[side >> 1], side >> 1);
  }

  /** The other side of the quad's cell that has this edge: the quad's previous edge runs into it. */
  private sideAt(edge: number): number {
    return this.headings[(edge & ~3) + ((edge + 3) & 3)];
  }
}
