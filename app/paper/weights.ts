import { z } from 'zod';

const weight = z.number().min(0).max(1);

/** The six weights of the paper's energies, for a model of unit diagonal and an averaged fit term. */
export const weightsSchema = z
  .strictObject({
    /** λc: straightness of a curve's control polygon, against its fit. */
    curveAperture: weight.default(1e-5),
    /** λs and μs: narrow and perpendicular cones on a surface, against its fit. */
    surfaceAperture: weight.default(1e-5),
    surfaceOrthogonality: weight.default(1e-5),
    /** λh and μh: the same in a sub-volume. */
    solidAperture: weight.default(1e-5),
    solidOrthogonality: weight.default(1e-5),
    /** λf: fairness, against smoothness across seams. */
    fairness: weight.default(1e-3),
  })
  .refine((w) => w.surfaceAperture + w.surfaceOrthogonality <= 1, 'the two surface weights must sum to at most 1')
  .refine((w) => w.solidAperture + w.solidOrthogonality <= 1, 'the two solid weights must sum to at most 1');

export type Weights = z.output<typeof weightsSchema>;
