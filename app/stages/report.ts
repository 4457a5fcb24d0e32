import { z } from 'zod';
import { STAGES } from './events';

const vector = z.tuple([z.number(), z.number(), z.number()]);

/** A place where det J <= 0, confirmed in exact arithmetic. */
const witnessSchema = z.object({
  patch: z.int(),
  /** In the patch's own knot values. */
  parameter: vector,
  position: vector,
});

const proofShape = {
  /** Whether det J > 0 at every point of every patch, rounding included. */
  verdict: z.enum(['proved', 'disproved', 'undecided']),
  cells: z.int(),
  disprovedCells: z.int(),
  undecidedCells: z.int(),
  witness: witnessSchema.nullable(),
  /** Patches whose det J is proved negative throughout, or throughout most of their cells. */
  leftHandedPatches: z.array(z.int()),
};

/** Scaled Jacobians are sampled, on 9 x 9 x 9 points of each cubic cell. The mean and the shares are by volume. */
const qualityShape = {
  patches: z.int(),
  interfaces: z.int(),
  /** Distinct points; a shared one counts once. */
  controlPoints: z.int(),
  volume: z.number(),
  minScaledJacobian: z.number(),
  meanScaledJacobian: z.number(),
  shareUpTo02: z.number(),
  shareAbove05: z.number(),
  /** Degrees between the control legs on the two sides of an interface, rims left out; 0 without interfaces. */
  medianSeamAngle: z.number(),
};

/** Over the diagonal of the mesh's box. */
const distanceSchema = z.object({ rms: z.number(), max: z.number() });

/** What `check` says of any solid. */
export const checkReportSchema = z.object({ ...proofShape, ...qualityShape });

/** What `fit` says of the solid that it returns. */
export const reportSchema = checkReportSchema.extend({
  method: z.enum(['refined', 'paper']),
  layout: z.enum(['pillow', 'block']),
  /** Control points along each knot class: x, y, z and, for a pillow, radial. */
  net: z.array(z.int()),
  /** How the six faces were found. */
  faces: z.enum(['labels', 'automatic', 'corners']),
  /** The worse of the two directions below. */
  rmsError: z.number(),
  maxError: z.number(),
  meshToSolid: distanceSchema,
  solidToMesh: distanceSchema,
  /** The paper's measure, for its method only: refinement frees the parameters that it rests on. */
  fittingError: z.number().nullable(),
  /** Triangles of the tessellated boundary that pass through another. */
  selfCrossings: z.int(),
  /** Both are null for the paper's method, which takes no tolerance. */
  tolerance: z.number().nullable(),
  toleranceReached: z.boolean().nullable(),
  /** The user ended the run early, and this is the best solid found until then. */
  stopped: z.boolean(),
  warnings: z.array(z.string()),
  /** Wall time of each stage that ran. */
  seconds: z.partialRecord(z.enum(STAGES), z.number()),
  totalSeconds: z.number(),
});

export type Witness = z.output<typeof witnessSchema>;
export type Distance = z.output<typeof distanceSchema>;
export type CheckReport = z.output<typeof checkReportSchema>;
export type Proof = Pick<CheckReport, keyof typeof proofShape>;
export type Quality = Pick<CheckReport, keyof typeof qualityShape>;
export type FitReport = z.output<typeof reportSchema>;
/** What is measured on the solid itself. */
export type FitFigures = Omit<FitReport, 'warnings' | 'seconds' | 'totalSeconds'>;
