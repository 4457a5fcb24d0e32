import type { Voxels } from './voxels';

function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Counts the boxes of the base complex (see blocks.ts), and one block of shell on each of their free sides. The search
 * counts after every move, so this works on 32 cells at once: each row along x is the bits of a few words.
 */
export class PatchCounter {
  /** In words, from a row to the next along y and along z. */
  private readonly row: number;
  private readonly layer: number;
  /** A bit per cell. An empty layer comes before the grid and one after it. */
  private readonly filled: Int32Array;
  /** Per axis, the cells that begin at a cut. */
  private readonly cuts: Int32Array[];
  /** The cells that a cut runs on into: those with solid on both sides of their first facet. */
  private readonly inner: Int32Array;

  constructor(private readonly voxels: Voxels) {
    const { counts } = voxels;
    this.row = Math.ceil(counts[0] / 32);
    this.layer = this.row * counts[1];
    this.filled = new Int32Array(this.layer * (counts[2] + 2));
    this.inner = this.filled.slice();
    this.cuts = counts.map(() => this.filled.slice());
  }

  count(): number {
    const { filled, cuts, layer } = this;
    this.pack();
    for (let axis = 0; axis < 3; axis++) this.cut(axis);
    let patches = 0;
    for (let at = layer; at < filled.length - layer; at++) {
      if (filled[at] === 0) continue;
      patches += bitCount(filled[at] & cuts[0][at] & cuts[1][at] & cuts[2][at]);
      // A free side is counted at its first cell.
      for (let axis = 0; axis < 3; axis++) {
        const firsts = filled[at] & cuts[(axis + 1) % 3][at] & cuts[(axis + 2) % 3][at];
        patches += bitCount(firsts & ~this.before(filled, at, axis)) + bitCount(firsts & ~this.after(filled, at, axis));
      }
    }
    return patches;
  }

  /** The bits of the cells' neighbours. Rows may follow each other with no gap, since their ends are empty. */
  private before(bits: Int32Array, at: number, axis: number): number {
    return axis === 0 ? (bits[at] << 1) | (bits[at - 1] >>> 31) : bits[at - (axis === 1 ? this.row : this.layer)];
  }

  private after(bits: Int32Array, at: number, axis: number): number {
    return axis === 0 ? (bits[at] >>> 1) | (bits[at + 1] << 31) : bits[at + (axis === 1 ? this.row : this.layer)];
  }

  private pack(): void {
    const { filled: cells, counts } = this.voxels;
    for (let cell = 0, at = this.layer; cell < cells.length;)
      for (let left = counts[0]; left > 0; left -= 32) {
        let word = 0;
        for (let bit = 0; bit < left && bit < 32; bit++) word |= cells[cell++] << bit;
        this.filled[at++] = word;
      }
  }

  /** Cuts at every facet across an axis, and on through the solid, by sweeps there and back until none adds a cell. */
  private cut(axis: number): void {
    const { filled, inner, layer } = this;
    const cuts = this.cuts[axis], end = filled.length - layer; // prettier-ignore
    for (let at = layer; at < end; at++) {
      const behind = this.before(filled, at, axis);
      cuts[at] = filled[at] ^ behind;
      inner[at] = filled[at] & behind;
    }
    const first = (axis + 1) % 3, second = (axis + 2) % 3; // prettier-ignore
    for (let step = 1, grows = true; grows; step = -step) {
      grows = false;
      for (let at = step > 0 ? layer : end - 1; at >= layer && at < end; at += step)
        for (let open = inner[at] & ~cuts[at]; open !== 0; open &= ~cuts[at]) {
          const beside =
            this.before(cuts, at, first) |
            this.after(cuts, at, first) |
            this.before(cuts, at, second) |
            this.after(cuts, at, second);
          if ((open & beside) === 0) break;
          cuts[at] |= open & beside;
          grows = true;
        }
    }
  }
}
