import { z } from 'zod';
import { vectorSchema } from '../schemas';
import { STAGES } from '../stages/events';
import { reportSchema, solidReportSchema } from '../stages/reportSchema';
import { settingsSchema } from '../stages/settings';

// What the service tells the page after every change. It is small, plain JSON: geometry is fetched by request.

export const stageSchema = z.enum(STAGES);

/** The settings that the user edits directly; corners and face names come from the face editor. */
export const choicesSchema = settingsSchema.omit({ corners: true, faceNames: true });

const stageStateSchema = z.object({
  stage: stageSchema,
  state: z.enum(['waiting', 'running', 'done', 'reused', 'skipped', 'stopped', 'failed']),
  seconds: z.number().nullable(),
  summary: z.string(),
  /** From 0 to 1. */
  fraction: z.number(),
  /** The candidates, curves, surfaces, sub-volumes or levels that have reported. */
  pieces: z.array(z.object({ name: z.string(), running: z.boolean(), iteration: z.number() })),
  /** Progress reports so far; the convergence plot is out of date when it changes. */
  steps: z.int(),
  hasSnapshot: z.boolean(),
});

/** Sampled figures of a coarse trial fit; null where it failed. The distance is over the diagonal. */
const trialSchema = z.object({ minScaledJacobian: z.number().nullable(), rmsDistance: z.number().nullable() });

const runStateSchema = z.object({
  id: z.string(),
  name: z.string(),
  state: z.enum(['running', 'stopping', 'done', 'stopped', 'failed']),
  error: z.string().nullable(),
  settings: settingsSchema,
  stages: z.array(stageStateSchema),
  /** Which of its layouts of many patches `getPolycube` gives; null for a run that works on none. */
  polycube: z.int().nullable(),
  /** Those layouts, from few patches to many. Not all are tried. */
  layouts: z.array(z.object({ patches: z.int(), points: z.int(), trial: trialSchema.nullable() })),
  /** Of its solid. */
  boundaryNames: z.array(z.string()),
  /** Differs between two runs whose named regions lie differently; null without any. */
  regionsKey: z.int().nullable(),
  warnings: z.array(z.string()),
  /** Rises with each better solid; 0 while there is none. */
  solidRevision: z.int(),
  report: reportSchema.nullable(),
  /** Milliseconds since 1970, while it runs. */
  startedAt: z.number().nullable(),
});

const modelSchema = z.object({
  kind: z.enum(['volume', 'surface']),
  /** Its lengths are then in millimetres, and its labels are the numbers of CAD faces. */
  isCad: z.boolean(),
  vertices: z.int(),
  tetrahedra: z.int(),
  triangles: z.int(),
  volume: z.number(),
  bounds: z.object({ low: vectorSchema, high: vectorSchema }),
  /** Null where the boundary is not a closed manifold. */
  genus: z.int().nullable(),
  shells: z.int(),
  parts: z.int(),
  partList: z.array(z.object({ part: z.int(), name: z.string().optional(), volume: z.number() })),
  repairs: z.array(z.string()),
  problems: z.array(z.object({ cause: z.string(), remedy: z.string(), positions: z.array(vectorSchema) })),
  fittable: z.boolean(),
});

const facesStateSchema = z.object({
  /** Rises with each change of the segmentation; 0 while none has been found. */
  revision: z.int(),
  finding: z.boolean(),
  source: z.enum(['labels', 'automatic', 'corners']).nullable(),
  names: z.array(z.string()),
  /** Whether the next run can use them. */
  isUsed: z.boolean(),
  /** Best first. */
  candidates: z.array(trialSchema),
  /** The degrees by which dragged corners twist the faces, if that is too much. */
  twist: z.number().nullable(),
  chosenCandidate: z.int().nullable(),
  edited: z.boolean(),
  /** One history holds the edits of the faces and of the regions. */
  canUndo: z.boolean(),
  canRedo: z.boolean(),
});

/** The named parts of the input, which become the solid's boundaries. Areas are in the model's units. */
const regionsStateSchema = z.object({
  /** Changes whenever they do. */
  revision: z.int(),
  /** As a run's `regionsKey`. */
  key: z.int().nullable(),
  list: z.array(z.object({ name: z.string(), area: z.number() })),
  leftOverArea: z.number(),
  /** Whether the file gives any triangle a label. */
  hasLabels: z.boolean(),
  edited: z.boolean(),
});

const documentShape = {
  /** Changes whenever another model is shown. */
  key: z.string(),
  name: z.string(),
  /** All geometry travels in the unit frame: model = origin + size * unit. */
  frame: z.object({ origin: vectorSchema, size: z.number() }),
};

const projectStateSchema = z.object({
  kind: z.literal('project'),
  ...documentShape,
  modelName: z.string(),
  unsaved: z.boolean(),
  model: modelSchema,
  part: z.int().nullable(),
  faces: facesStateSchema,
  regions: regionsStateSchema,
  /** The run whose layouts of many patches the next run will choose from. */
  layoutRun: z.string().nullable(),
  choices: choicesSchema,
  threads: z.int(),
  runs: z.array(runStateSchema),
});

/** A spline solid from elsewhere, opened for checking and viewing. */
const solidStateSchema = z.object({ kind: z.literal('solid'), ...documentShape, report: solidReportSchema });

/** A project on the disk. The page knows it by `id` alone. */
const storedSchema = z.object({ id: z.string(), name: z.string(), detail: z.string(), time: z.number() });

export const appStateSchema = z.object({
  /** Rises with each state, so that one that arrives late is known. */
  sequence: z.int(),
  host: z.enum(['desktop', 'browser']),
  cores: z.int(),
  recent: z.array(storedSchema),
  /** Unsaved work of an earlier process that ended without closing it. */
  recoverable: z.array(storedSchema),
  /** What the service is opening, saving or exporting, in words. */
  activity: z.object({ label: z.string(), cancellable: z.boolean() }).nullable(),
  /** Why unsaved work could not be copied for recovery. */
  recoveryFault: z.string().nullable(),
  document: z.discriminatedUnion('kind', [projectStateSchema, solidStateSchema]).nullable(),
});

export type Choices = z.output<typeof choicesSchema>;
export type StageState = z.output<typeof stageStateSchema>;
export type RunState = z.output<typeof runStateSchema>;
export type FacesState = z.output<typeof facesStateSchema>;
export type RegionsState = z.output<typeof regionsStateSchema>;
export type TrialState = z.output<typeof trialSchema>;
export type ProjectState = z.output<typeof projectStateSchema>;
export type SolidState = z.output<typeof solidStateSchema>;
export type StoredProject = z.output<typeof storedSchema>;
export type AppState = z.output<typeof appStateSchema>;

export const isLive = ({ state }: Pick<RunState, 'state'>): boolean => state === 'running' || state === 'stopping';

export const isBallModel = ({ model }: ProjectState): boolean => model.genus === 0 && model.shells === 1;

export const usesFaces = ({ faces }: ProjectState): boolean => faces.isUsed;

export const hasUnsavedWork = ({ document }: AppState): boolean => document?.kind === 'project' && document.unsaved;

export function windowTitle(state: AppState): string {
  return state.document ? `${hasUnsavedWork(state) ? '• ' : ''}${state.document.name} – Pillowfit` : 'Pillowfit';
}
