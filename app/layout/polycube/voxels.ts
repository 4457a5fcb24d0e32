import { BLOCK_CORNERS } from '../../spline/block';
import { stridesOf } from '../../spline/solid';
import { perAxis, type Triple, type Vector } from '../../vector';
import { cellAt } from './scanlines';

const BITS = [1, 2, 4];

/** What each filling of the eight cells round a vertex means. Cell (x, y, z) of them is bit x + 2y + 4z. */
const FILLINGS = Array.from({ length: 256 }, (_, filling) => {
  const has = (cell: number): number => (filling >> cell) & 1;
  const pairs = BITS.map((bit) =>
    BLOCK_CORNERS.filter((cell) => !(cell & bit)).map((cell) => [has(cell), has(cell | bit)]),
  );
  const facings = pairs.map((along) => new Set(along.map(([below, above]) => below - above).filter(Boolean)));
  const edges = pairs.flatMap((along) => [0, 1].filter((end) => along.some((pair) => pair[end]))).length;
  const faces = pairs.flat().filter(([below, above]) => below || above).length;
  return {
    normal: perAxis((axis) => [...facings[axis]][0] ?? 0),
    isPinched: facings.some(({ size }) => size > 1),
    isCorner: facings.every(({ size }) => size > 0),
    // The vertex's share of V - E + F - C, in eighths.
    euler: (filling ? 8 : 0) - 4 * edges + 2 * faces - BLOCK_CORNERS.filter(has).length,
  };
});
const [PINCHED, CORNER, EULER] = (['isPinched', 'isCorner', 'euler'] as const).map((name) =>
  Int8Array.from(FILLINGS, (filling) => Number(filling[name])),
);

/**
 * The filled cells of a grid, with running counts that describe their boundary. A vertex has the number of the cell that
 * begins at it, and a facet that of the cell above it. The outermost cells stay empty.
 */
export class Voxels {
  readonly filled: Uint8Array;
  readonly strides: Vector;
  /** From a cell to each of its vertices. */
  readonly offsets: Int32Array;
  /** Vertices with two facets that face opposite ways. Without any, the boundary is a manifold that can take a shell. */
  pinches = 0;
  /** Vertices with facets across all three axes. */
  corners = 0;
  private eighths = 0;
  private readonly fillings: Uint8Array;

  constructor(
    readonly counts: Triple<number>,
    filled: Uint8Array,
  ) {
    this.strides = stridesOf(counts);
    this.offsets = Int32Array.from(BLOCK_CORNERS, (corner) =>
      cellAt(
        perAxis((axis) => (corner >> axis) & 1),
        this.strides,
      ),
    );
    this.filled = new Uint8Array(filled.length);
    this.fillings = new Uint8Array(filled.length);
    for (let cell = 0; cell < filled.length; cell++) if (filled[cell]) this.flip(cell);
  }

  /** The Euler characteristic of the solid: its shells less its handles. */
  get euler(): number {
    return this.eighths / 8;
  }

  flip(cell: number): void {
    const { fillings, offsets } = this;
    for (let corner = 0; corner < 8; corner++) {
      const before = fillings[cell + offsets[corner]];
      const after = (fillings[cell + offsets[corner]] = before ^ (128 >> corner));
      this.pinches += PINCHED[after] - PINCHED[before];
      this.corners += CORNER[after] - CORNER[before];
      this.eighths += EULER[after] - EULER[before];
    }
    this.filled[cell] ^= 1;
  }

  isPinched(vertex: number): boolean {
    return PINCHED[this.fillings[vertex]] === 1;
  }

  /** Per axis, the way that the facets at a vertex face: -1, 1, or 0 if there is none. */
  normalAt(vertex: number): Vector {
    return FILLINGS[this.fillings[vertex]].normal;
  }
}

/** Labels the groups of cells that are joined through facets and alike in filling. Returns each group's first cell too. */
export function connectedCells(
  filled: Uint8Array,
  strides: Vector,
): { labels: Int32Array; groups: { seed: number; size: number }[] } {
  const [labels, queue] = [new Int32Array(filled.length).fill(-1), new Int32Array(filled.length)];
  const groups: { seed: number; size: number }[] = [];
  const steps = strides.flatMap((stride) => [stride, -stride]);
  for (let seed = 0; seed < filled.length; seed++) {
    if (labels[seed] >= 0) continue;
    let size = 1;
    labels[(queue[0] = seed)] = groups.length;
    for (let at = 0; at < size; at++)
      for (let side = 0; side < 6; side++) {
        const next = queue[at] + steps[side];
        if (next >= 0 && next < filled.length && labels[next] < 0 && filled[next] === filled[seed])
          labels[(queue[size++] = next)] = groups.length;
      }
    groups.push({ seed, size });
  }
  return { labels, groups };
}
