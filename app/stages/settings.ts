import { z } from 'zod';
import { DEFAULT_CREASE_ANGLE } from '../features/creases';
import { DEFAULT_MIN_QUALITY } from '../optimise/constraints';
import { weightsSchema } from '../paper/weights';
import { usable, vectorSchema } from '../schemas';

const boundaryName = z.string().min(1).max(200);
const count = z.int().min(4).max(1000);

/** Everything that decides a fit's result. The thread count does not. */
export const settingsSchema = z.strictObject({
  method: z.enum(['refined', 'paper']).default('refined'),
  layout: z.enum(['auto', 'pillow', 'multiblock', 'block']).default('auto'),
  /** The most patches. Absent: as few as meet the other demands. */
  maxPatches: z.int().min(1).optional(),
  /** Which of the multiblock layouts to refine, from 1, in their order from few patches to many. Absent: the best. */
  candidate: z.int().min(1).optional(),
  /** Control points along the core's x, y and z, and radially. Absent: chosen from the shape. */
  net: z.tuple([count, count, count, count]).optional(),
  /** The RMS boundary distance to reach, over the box diagonal. */
  tolerance: z.number().positive().max(1).default(5e-4),
  /** The least scaled Jacobian to reach. */
  minQuality: z.number().min(0).max(1).default(DEFAULT_MIN_QUALITY),
  /** The most distinct control points. The smallest pillow has 232. */
  maxPoints: z.int().min(232).default(45_000),
  /** The core's edge in the unit cube. Absent: the paper's 1/3, or for the refined method one that suits the shape. */
  coreSize: z.number().min(0.05).max(0.95).optional(),
  weights: weightsSchema.prefault({}),
  /** The eight corners in model coordinates; the cube's corner (x, y, z) is entry x + 2y + 4z. Absent: found. */
  corners: z.array(vectorSchema).length(8).optional(),
  /** Names of the faces -x, +x, -y, +y, -z, +z. Absent: the file's, or the default ones. */
  faceNames: z.array(boundaryName).length(6).optional(),
  /** Which of the model's labels become boundaries: those that have a name, every one, or none. */
  regions: z.enum(['named', 'all', 'none']).default('named'),
  /** Boundaries made of labels or CAD faces. They take those labels from the file's own groups. */
  namedRegions: z.array(z.strictObject({ name: boundaryName, labels: z.array(z.int()).min(1) })).optional(),
  /** An edge is sharp where the surface turns by more than this many degrees. 180 holds none. */
  creaseAngle: z.number().min(5).max(180).default(DEFAULT_CREASE_ANGLE),
});

export type FitSettings = z.output<typeof settingsSchema>;
export type FitOptions = z.input<typeof settingsSchema>;
export type Net = NonNullable<FitSettings['net']>;

/** Fills in the defaults. @throws InputError that names each setting at fault */
export const parseSettings = (options: unknown): FitSettings => usable(settingsSchema, options, 'these settings');
