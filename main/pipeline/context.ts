import type { UnitFrame } from '../../app/mesh/frame';
import type { Body } from '../../app/mesh/mesh';
import type { FitEvent } from '../../app/stages/events';
import type { FitSettings } from '../../app/stages/settings';
import type { TaskRunner } from '../../native-workers/tasks';

/** What every stage is given, beside the snapshots of the stages before it. */
export interface StageContext {
  /** In the unit frame. */
  body: Body;
  frame: UnitFrame;
  settings: FitSettings;
  /** Already tied to the run's abort signal. */
  tasks: TaskRunner;
  emit: (event: FitEvent) => void;
}

export interface StageResult<Snapshot> {
  snapshot: Snapshot;
  /** The stage's key figure in a few words. */
  summary: string;
}
