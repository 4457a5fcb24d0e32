import { z } from 'zod';
import { usable, vectorSchema } from '../schemas';

const weight = z.number().min(0).max(1);
const count = z.int().min(4).max(1000);

/** The six weights of the paper's energies, for a model of unit diagonal and an averaged fit term. */
const weightsSchema = z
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

/** Everything that decides a fit's result. The thread count does not. */
export const settingsSchema = z.strictObject({
  method: z.enum(['refined', 'paper']).default('refined'),
  layout: z.enum(['pillow', 'block']).default('pillow'),
  /** Control points along the core's x, y and z, and radially. Absent: chosen from the shape. */
  net: z.tuple([count, count, count, count]).optional(),
  /** The RMS boundary distance to reach, over the box diagonal. */
  tolerance: z.number().positive().max(1).default(5e-4),
  /** The most distinct control points. The smallest pillow has 232. */
  maxPoints: z.int().min(232).default(45_000),
  /** The core's edge in the unit cube. Absent: the paper's 1/3, or for the refined method the best of those tried. */
  coreSize: z.number().min(0.05).max(0.95).optional(),
  weights: weightsSchema.prefault({}),
  /** The eight corners in model coordinates; the cube's corner (x, y, z) is entry x + 2y + 4z. Absent: found. */
  corners: z.array(vectorSchema).length(8).optional(),
  /** Names of the faces -x, +x, -y, +y, -z, +z. Absent: the file's, or the default ones. */
  faceNames: z.array(z.string().min(1).max(200)).length(6).optional(),
});

export type FitSettings = z.output<typeof settingsSchema>;
export type FitOptions = z.input<typeof settingsSchema>;
export type Weights = FitSettings['weights'];
export type Net = NonNullable<FitSettings['net']>;

/** Fills in the defaults. @throws InputError that names each setting at fault */
export const parseSettings = (options: unknown): FitSettings => usable(settingsSchema, options, 'these settings');
