import { z } from 'zod';
import { CORNERS, FACES } from '../layout/pillow/cube';
import type { Surface } from '../mesh/mesh';
import {
  partitionSchema,
  placementSchema,
  segmentationSchema,
  solidSchema,
  volumeMapSchema,
} from '../project/geometrySchemas';
import { markingSchema } from '../project/projectSchema';
import { arrayOf, vectorSchema } from '../schemas';
import { appStateSchema, choicesSchema, stageSchema } from './state';

// Everything that the page can ask for. No request names a path: files come as bytes or through the host's dialogs.

export const MAX_UPLOAD_BYTES = 2 ** 30;
export const MAX_NAME_LENGTH = 200;

const bytes = arrayOf<Uint8Array>(Uint8Array);
const id = z.string().max(MAX_NAME_LENGTH);
const name = z.string().trim().min(1, 'a name cannot be empty').max(MAX_NAME_LENGTH);
const file = z.strictObject({ name: z.string().min(1).max(1000), bytes });

const surfaceSchema: z.ZodType<Surface> = z.object({
  positions: arrayOf<Float64Array>(Float64Array),
  triangles: arrayOf<Uint32Array>(Uint32Array),
});

const warnings = z.array(z.string()).optional();

/** Where files went: to the disk through a dialog, or to the page, which hands them to the browser. */
const deliverySchema = z.discriminatedUnion('outcome', [
  z.object({ outcome: z.literal('cancelled') }),
  z.object({ outcome: z.literal('written'), names: z.array(z.string()), warnings }),
  z.object({ outcome: z.literal('download'), file, warnings }),
]);

const unprovedSchema = z.object({ outcome: z.literal('unproved'), verdict: z.enum(['disproved', 'undecided']) });

const convergenceSchema = z.array(
  z.object({ piece: z.string(), iterations: z.array(z.number()), energies: z.array(z.number()) }),
);

interface Signature<Shape extends z.ZodRawShape, Result> {
  params: z.ZodObject<Shape, z.core.$strict>;
  result: Result;
}

const query = <Shape extends z.ZodRawShape, Result>(params: Shape, result: Result): Signature<Shape, Result> => ({
  params: z.strictObject(params),
  result,
});

/** Its effect shows in the next state. */
const action = <Shape extends z.ZodRawShape>(params: Shape): Signature<Shape, z.ZodVoid> => query(params, z.void());

export const REQUESTS = {
  getState: query({}, appStateSchema),

  // These replace the open document. The page asks about unsaved work first.
  openWithDialog: action({}),
  /** A model and the files that belong to it, such as a TetGen set. */
  openFiles: action({ files: z.array(file).min(1).max(1000) }),
  openSample: action({ name: id }),
  openRecent: action({ id }),
  recover: action({ id }),
  close: action({}),

  cancelActivity: action({}),
  forgetRecent: action({ id }),
  discardRecovery: action({ id }),
  choosePart: action({ part: z.int().min(1) }),
  wrapModel: action({}),
  configure: action({ choices: choicesSchema, threads: z.int().min(1).max(256) }),

  findFaces: action({}),
  /** `position` is in the unit frame. */
  moveCorner: action({ corner: z.int().min(0).lt(CORNERS.length), position: vectorSchema }),
  chooseCandidate: action({ candidate: z.int().min(0) }),
  nameFace: action({ face: z.int().min(0).lt(FACES.length), name }),
  resetFaces: action({}),

  /** Puts triangles of `getSurface` in a region, which is made if it is new, or without a name in none. */
  markRegion: action({ name: name.optional(), triangles: arrayOf<Uint32Array>(Uint32Array) }),
  /** Renames a region, a face or a boundary of `run`, in the project and in the runs that have it. */
  renameBoundary: action({ from: id, to: name, run: id.optional() }),
  deleteRegion: action({ name: id }),
  resetRegions: action({}),
  undo: action({}),
  redo: action({}),

  /** Replies once the run has begun. `again` resumes that run, or with a stage reuses only those before it. */
  fit: query({ again: z.strictObject({ run: id, stage: stageSchema.optional() }).optional() }, z.object({ run: id })),
  stop: action({}),
  cancel: action({}),
  renameRun: action({ run: id, name }),
  deleteRun: action({ run: id }),

  // Geometry, in the unit frame.
  getSurface: query({}, surfaceSchema),
  /** `labels` are the file's own, per triangle. */
  getRegions: query({}, z.object({ marking: markingSchema, labels: arrayOf<Int32Array>(Int32Array) })),
  /** The faces of each candidate placement, on a coarse copy of the surface. */
  getPlacements: query({}, z.array(segmentationSchema)),
  /** The trial of one of a run's layouts, or its boxes if it had none. */
  getLayout: query({ run: id, layout: z.int().min(0) }, solidSchema),
  /** A run's faces, or without one the face editor's. */
  getFaces: query(
    { run: id.optional() },
    z.object({ segmentation: segmentationSchema, candidates: z.array(placementSchema) }),
  ),
  /** The straightened shape of a run of many patches, and the boxes in their shell that stand for it. */
  getPolycube: query({ run: id }, z.object({ straightened: surfaceSchema, boxes: solidSchema })),
  getVolumeMap: query({ run: id }, volumeMapSchema),
  getPartition: query({ run: id }, partitionSchema),
  /** The solid after a stage; without a stage the run's best; without a run the opened solid. */
  getSolid: query({ run: id.optional(), stage: stageSchema.optional() }, solidSchema),
  getConvergence: query({ run: id, stage: stageSchema }, convergenceSchema),

  save: query({ as: z.boolean() }, deliverySchema),
  /** Proves the solid again, and writes an unproved one only when `evenIfUnproved`. */
  export: query(
    { run: id.optional(), format: id, density: z.int().optional(), evenIfUnproved: z.boolean() },
    z.union([deliverySchema, unprovedSchema]),
  ),
  /** A picture or a report that the page made. */
  saveAttachment: query({ kind: z.enum(['png', 'html']), bytes }, deliverySchema),
};

export type Method = keyof typeof REQUESTS;
export type Params<M extends Method> = z.output<(typeof REQUESTS)[M]['params']>;
export type Result<M extends Method> = z.output<(typeof REQUESTS)[M]['result']>;
export type Delivery = z.output<typeof deliverySchema>;
export type NamedFile = z.output<typeof file>;
export type Convergence = z.output<typeof convergenceSchema>;

export const messageSchema = z.strictObject({
  method: z.enum(Object.keys(REQUESTS) as Method[]),
  params: z.unknown(),
});
