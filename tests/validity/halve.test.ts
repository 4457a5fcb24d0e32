import { expect, it } from 'vitest';
import { halve, halveOctic } from '../../app/validity/halve';
import { seeded } from '../support/solids';

it('halves t^8 into (t / 2)^8 and ((1 + t) / 2)^8', () => {
  const values = new Float64Array(18);
  values[8] = 1;
  halveOctic(values, 0, 1, 9);
  expect([...values].map((value) => 256 * value)).toEqual([
    0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 4, 8, 16, 32, 64, 128, 256,
  ]);
});

it('rounds nine coefficients as it does any number of them, which the bound on rounding counts on', () => {
  const general = Float64Array.from({ length: 60 }, seeded(1));
  const octic = general.slice();
  halve(general, 2, 3, 30, 9);
  halveOctic(octic, 2, 3, 30);
  expect(octic).toEqual(general);
});
