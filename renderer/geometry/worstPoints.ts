import { patchEvaluator } from '../../app/spline/evaluate';
import { stridesOf, type Solid } from '../../app/spline/solid';
import { perAxis } from '../../app/vector';
import type { Field } from './field';
import { scaledJacobianOf } from './quantities';
import { parameterAt, type SampleGrid, type SolidPoint } from './sampleGrid';

/** The report samples each cubic cell in this many steps, so the viewer finds the minimum that the report gives. */
const STEPS = 8;
const CELLS_SEARCHED = 300;

/**
 * Looks closer at the cells that seem poorest on the sampleGrid, in the solid and in each patch, and gives the least
 * scaled Jacobian's place in each.
 */
export function worstPointsOf(solid: Solid, sampleGrids: SampleGrid[], fields: Field[]): SolidPoint[] {
  const evaluators = sampleGrids.map((_, patch) => patchEvaluator(solid, patch));
  const searchedPatches = new Set<number>();
  return fields
    .flatMap(({ cellLow }, patch) => Array.from(cellLow, (low, cell) => ({ low, cell, patch })))
    .sort((a, b) => a.low - b.low)
    .filter(({ patch }, rank) => {
      const isFirstOfPatch = !searchedPatches.has(patch);
      searchedPatches.add(patch);
      return isFirstOfPatch || rank < CELLS_SEARCHED;
    })
    .map(({ cell, patch }) => {
      const { cells, breaks } = sampleGrids[patch];
      const strides = stridesOf(cells);
      const [us, vs, ws] = perAxis((axis) =>
        Array.from({ length: STEPS + 1 }, (_, step) =>
          parameterAt(breaks[axis], (Math.floor(cell / strides[axis]) % cells[axis]) + step / STEPS),
        ),
      );
      let least = Infinity;
      const point: SolidPoint = { patch, parameters: [us[0], vs[0], ws[0]] };
      for (const w of ws)
        for (const v of vs)
          for (const u of us) {
            const value = scaledJacobianOf(evaluators[patch](u, v, w));
            if (value < least) [least, point.parameters] = [value, [u, v, w]];
          }
      return point;
    });
}
