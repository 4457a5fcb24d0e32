import { z } from 'zod';
import { arrayOf, vectorSchema } from '../schemas';
import { STAGES } from '../stages/events';
import { reportSchema } from '../stages/reportSchema';
import { settingsSchema } from '../stages/settings';
import type { Snapshots } from '../stages/snapshots';
import {
  figureSchema,
  meshSchema,
  partitionSchema,
  segmentResultSchema,
  solidSchema,
  volumeMapSchema,
} from './geometrySchemas';
import type { Marking } from './marking';
import type { HistoryEvent, Project, Run } from './project';

const stage = z.enum(STAGES);

const eventSchema: z.ZodType<HistoryEvent> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('stage-started'), stage }),
  z.object({
    type: z.literal('stage-ended'),
    stage,
    outcome: z.enum(['done', 'reused', 'skipped']),
    seconds: z.number(),
    summary: z.string(),
  }),
  z.object({
    type: z.literal('progress'),
    stage,
    fraction: figureSchema,
    piece: z.string(),
    state: z.enum(['running', 'done']),
    iteration: figureSchema,
    energy: figureSchema,
  }),
  z.object({ type: z.literal('warning'), message: z.string() }),
]);

const snapshotSchemas: { [Name in keyof Snapshots]: z.ZodType<Snapshots[Name]> } = {
  segment: segmentResultSchema,
  parameterize: volumeMapSchema,
  pillow: partitionSchema,
  start: solidSchema,
  curves: solidSchema,
  surfaces: solidSchema,
  solids: solidSchema,
  smooth: solidSchema,
  refine: solidSchema,
};

const snapshotsSchema = z
  .object(snapshotSchemas)
  .partial()
  .refine(
    ({ parameterize, pillow }) =>
      !parameterize || !pillow || pillow.parameters.length === parameterize.positions.length,
    'the sub-volumes do not match the volume map',
  );

export const markingSchema: z.ZodType<Marking> = z
  .object({ names: z.array(z.string().min(1)), ofTriangle: arrayOf<Int32Array>(Int32Array) })
  .refine(({ names }) => new Set(names).size === names.length, 'two boundaries share a name')
  .refine(
    ({ names, ofTriangle }) => ofTriangle.every((mark) => mark >= 0 && mark <= names.length),
    'a triangle names a missing boundary',
  );

const runSchema: z.ZodType<Run> = z.object({
  id: z.string().min(1),
  name: z.string(),
  state: z.enum(['done', 'stopped', 'failed']),
  error: z.string().optional(),
  settings: settingsSchema,
  marking: markingSchema.optional(),
  frame: z.object({ origin: vectorSchema, size: z.number().positive() }),
  snapshots: snapshotsSchema,
  history: z.array(eventSchema),
  report: reportSchema.optional(),
  solid: solidSchema.optional(),
});

export const projectSchema: z.ZodType<Project> = z.object({
  modelName: z.string(),
  mesh: meshSchema,
  part: z.int().min(0).optional(),
  repair: z.boolean().optional(),
  wrap: z.boolean().optional(),
  faces: z.object({ corners: settingsSchema.shape.corners, faceNames: settingsSchema.shape.faceNames }),
  marking: markingSchema.optional(),
  runs: z.array(runSchema).refine((runs) => new Set(runs.map(({ id }) => id)).size === runs.length, 'two share an id'),
});
