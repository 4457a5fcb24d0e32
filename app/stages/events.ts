import type { Solid } from '../spline/solid';
import type { Snapshots } from './snapshots';

export const STAGES = [
  'read',
  'segment',
  'parameterize',
  'pillow',
  'start',
  'curves',
  'surfaces',
  'solids',
  'smooth',
  'refine',
  'prove',
] as const;

export type Stage = (typeof STAGES)[number];

export const SNAPSHOT_STAGES: readonly Exclude<Stage, 'read' | 'prove'>[] = STAGES.filter(
  (stage) => stage !== 'read' && stage !== 'prove',
);

/** The stages between read and prove that each method runs. The others end as skipped. */
export const METHOD_STAGES: Record<'refined' | 'paper', typeof SNAPSHOT_STAGES> = {
  refined: ['segment', 'start', 'refine'],
  paper: SNAPSHOT_STAGES.filter((stage) => stage !== 'refine'),
};

/** One step of one piece of a stage: a candidate, a curve, a surface, a sub-volume or a level of refinement. */
export interface PieceProgress {
  piece: string;
  state: 'running' | 'done';
  iteration: number;
  energy: number;
}

export type SnapshotEvent = {
  [S in keyof Snapshots]: { type: 'snapshot'; stage: S; snapshot: Snapshots[S] };
}[keyof Snapshots];

export type FitEvent =
  | { type: 'stage-started'; stage: Stage }
  /** `summary` is the stage's key figure in a few words. */
  | { type: 'stage-ended'; stage: Stage; outcome: 'done' | 'reused' | 'skipped'; seconds: number; summary: string }
  /** `fraction` is the share of the stage that is done, from 0 to 1. */
  | ({ type: 'progress'; stage: Stage; fraction: number } & PieceProgress)
  | SnapshotEvent
  /** The best solid so far, proved valid, in the unit frame. */
  | { type: 'best'; solid: Solid }
  | { type: 'warning'; message: string };
