import { boxDistance } from '../mesh/closestPoint';

/** Floats per seed: xyz of a sample of the boundary, and its normal. */
export const SEED_SIZE = 6;
/** Seeds per leaf. They come row by row, so a run of them lies together. */
const LEAF = 16;
/** The least product of two normals that face the same way; it leaves out the other wall of a square crease. */
const FACING = 0.25;

/** Boxes round runs of seeds, as a binary heap: node n has children 2n and 2n + 1, and six numbers from 6n on. */
export const seedBoxesLength = (seeds: number): number => 12 * 2 ** Math.ceil(Math.log2(Math.max(1, seeds / LEAF)));

export function fitSeedBoxes(seeds: Float32Array, boxes: Float64Array): void {
  const leaves = boxes.length / 12;
  for (let node = 2 * leaves - 1; node > 0; node--)
    for (let axis = 0, at = 6 * node; axis < 3; axis++, at++) {
      let [low, high] = [Number.MAX_VALUE, -Number.MAX_VALUE];
      if (node < leaves) {
        low = Math.min(boxes[12 * node + axis], boxes[12 * node + 6 + axis]);
        high = Math.max(boxes[12 * node + 3 + axis], boxes[12 * node + 9 + axis]);
      } else {
        const first = SEED_SIZE * LEAF * (node - leaves);
        const end = Math.min(seeds.length, first + SEED_SIZE * LEAF);
        for (let seed = first + axis; seed < end; seed += SEED_SIZE) {
          low = Math.min(low, seeds[seed]);
          high = Math.max(high, seeds[seed]);
        }
      }
      boxes[at] = low;
      boxes[at + 3] = high;
    }
}

/** Finds the seed that is nearest to a sample of the surface, and the nearest that faces as the sample does. */
export class SeedSearch {
  nearest = 0;
  nearestFacing = 0;
  private least = Infinity;
  private leastFacing = Infinity;

  /** @param samples xyz and a normal, at the offsets that `find` is given */
  constructor(
    private readonly seeds: Float32Array,
    private readonly boxes: Float64Array,
    private readonly samples: Float32Array,
  ) {}

  find(from: number): void {
    this.least = this.leastFacing = Infinity;
    this.nearest = this.nearestFacing = 0;
    this.visit(1, from);
  }

  private visit(node: number, from: number): void {
    const { seeds, boxes, samples } = this;
    const x = samples[from], y = samples[from + 1], z = samples[from + 2]; // prettier-ignore
    const leaves = boxes.length / 12;
    if (node < leaves) {
      const first = boxDistance(boxes, 12 * node, x, y, z), second = boxDistance(boxes, 12 * node + 6, x, y, z); // prettier-ignore
      const nearer = 2 * node + Number(second < first);
      if (Math.min(first, second) < this.leastFacing) this.visit(nearer, from);
      if (Math.max(first, second) < this.leastFacing) this.visit(nearer ^ 1, from);
      return;
    }
    const end = Math.min(seeds.length, SEED_SIZE * LEAF * (node - leaves + 1));
    for (let at = SEED_SIZE * LEAF * (node - leaves); at < end; at += SEED_SIZE) {
      const squared = (seeds[at] - x) ** 2 + (seeds[at + 1] - y) ** 2 + (seeds[at + 2] - z) ** 2;
      if (squared >= this.leastFacing) continue;
      if (squared < this.least) {
        this.least = squared;
        this.nearest = at / SEED_SIZE;
      }
      const facing =
        seeds[at + 3] * samples[from + 3] + seeds[at + 4] * samples[from + 4] + seeds[at + 5] * samples[from + 5];
      if (facing > FACING) {
        this.leastFacing = squared;
        this.nearestFacing = at / SEED_SIZE;
      }
    }
  }
}
