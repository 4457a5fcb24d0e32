import type { Segmentation } from '../../app/layout/pillow/faces';
import type { Marking } from '../../app/project/marking';
import type { Project } from '../../app/project/project';

/** What the user has set up for the next run. */
export interface Edit {
  /** Without corners they are the faces that Pillowfit finds. */
  faces: Project['faces'];
  /** What is known of those faces. It is filled in later, and shared by the edits that leave the corners alone. */
  placed: { segmentation?: Segmentation; candidate?: number };
  /** The faces as they were when one was last named, which is where the names belong. */
  namedOn?: Segmentation;
  marking?: Marking;
}

/** What an edit does outside itself, forwards for 1 and backwards for -1. */
type Effect = (direction: -1 | 1) => void;

/** The edits of the faces and of the regions, to undo and to redo. */
export class EditHistory {
  /** Rises with each edit, undo and redo. */
  revision = 0;
  private steps: { edit: Edit; effect?: Effect }[];
  private position = 0;

  constructor(
    first: Edit,
    private readonly mostSteps: number,
  ) {
    this.steps = [{ edit: first }];
  }

  get current(): Edit {
    return this.steps[this.position].edit;
  }

  get canUndo(): boolean {
    return this.position > 0;
  }

  get canRedo(): boolean {
    return this.position < this.steps.length - 1;
  }

  push(change: Partial<Edit>, effect?: Effect): void {
    const step = { edit: { ...this.current, ...change }, effect };
    this.steps = [...this.steps.slice(0, this.position + 1), step].slice(-this.mostSteps - 1);
    this.position = this.steps.length - 1;
    this.revision++;
    effect?.(1);
  }

  /** Undoes for -1, and redoes for 1. */
  step(direction: -1 | 1): void {
    if (!(direction < 0 ? this.canUndo : this.canRedo)) return;
    this.steps[this.position + Math.max(0, direction)].effect?.(direction);
    this.position += direction;
    this.revision++;
  }
}
