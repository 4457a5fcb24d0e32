import { z } from 'zod';
import { vectorSchema } from '../schemas';
import { STAGES } from './events';
import type { CheckReport, FitReport, SolidReport } from './report';

const distance = z.object({ rms: z.number(), max: z.number() });

export const checkReportSchema = z.object({
  verdict: z.enum(['proved', 'disproved', 'undecided']),
  cells: z.int(),
  disprovedCells: z.int(),
  undecidedCells: z.int(),
  witness: z.object({ patch: z.int(), parameter: vectorSchema, position: vectorSchema }).nullable(),
  leftHandedPatches: z.array(z.int()),
  patches: z.int(),
  interfaces: z.int(),
  controlPoints: z.int(),
  volume: z.number(),
  minScaledJacobian: z.number(),
  meanScaledJacobian: z.number(),
  shareUpTo02: z.number(),
  shareAbove05: z.number(),
  medianSeamAngle: z.number(),
}) satisfies z.ZodType<CheckReport>;

export const solidReportSchema = checkReportSchema.extend({
  conforming: z.boolean(),
  selfCrossings: z.int(),
  warnings: z.array(z.string()),
  largestGap: z.number(),
  patchLabels: z.array(z.string()),
}) satisfies z.ZodType<SolidReport>;

export const reportSchema = checkReportSchema.extend({
  method: z.enum(['refined', 'paper']),
  layout: z.enum(['pillow', 'multiblock', 'block']),
  net: z.array(z.int()),
  faces: z.enum(['labels', 'automatic', 'corners']),
  rmsError: z.number(),
  maxError: z.number(),
  meshToSolid: distance,
  solidToMesh: distance,
  farthestPoint: vectorSchema.nullable(),
  creaseError: z.number().nullable().default(null),
  boundaryAreas: z
    .array(z.object({ name: z.string(), area: z.number(), inputArea: z.number().nullable() }))
    .default([]),
  genus: z.int(),
  shells: z.int(),
  inputGenus: z.int(),
  inputShells: z.int(),
  fittingError: z.number().nullable(),
  selfCrossings: z.int(),
  tolerance: z.number().nullable(),
  toleranceReached: z.boolean().nullable(),
  minQuality: z.number().nullable(),
  minQualityReached: z.boolean().nullable(),
  stopped: z.boolean(),
  warnings: z.array(z.string()),
  seconds: z.partialRecord(z.enum(STAGES), z.number()),
  totalSeconds: z.number(),
}) satisfies z.ZodType<FitReport>;
