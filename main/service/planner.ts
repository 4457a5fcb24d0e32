import { DEFAULT_CHOICES } from '../../app/contract/presets';
import type { Choices } from '../../app/contract/state';
import { isBall, type Body } from '../../app/mesh/mesh';
import { markedInput, settingsAfter, type Plan } from '../../app/project/marking';
import type { Run } from '../../app/project/project';
import { reusableSnapshots, runsWithSameBoundaries, type EarlierRun } from '../../app/project/reuse';
import type { Stage } from '../../app/stages/events';
import { allowedLayouts } from '../../app/stages/layouts';
import { regionsOf } from '../../app/stages/regions';
import type { FitSettings } from '../../app/stages/settings';
import type { Snapshots } from '../../app/stages/snapshots';
import { EditHistory } from './editHistory';
import { LastResult } from './lastResult';

/** What the next run will work from. */
export interface Outlook {
  usesFaces: boolean;
  /** The run whose layouts of many patches it will choose from. */
  layoutRun: string | null;
}

/** A reopened project goes on with the settings of its last run. */
function choicesAfter(run?: Run): Choices {
  if (!run) return DEFAULT_CHOICES;
  const choices = { ...settingsAfter(run) };
  delete choices.corners;
  delete choices.faceNames;
  return choices;
}

/** Turns the user's settings and edits into the input of the next fit. */
export class Planner {
  choices: Choices;
  private readonly lastOutlook = new LastResult<Outlook>();

  /** @param body gives the model with the file's own labels */
  constructor(
    private readonly history: EditHistory,
    private readonly body: () => Body,
    private readonly runs: () => readonly Run[],
  ) {
    this.choices = choicesAfter(runs().at(-1));
  }

  /** Whether the face names stand for a pillow's faces. The command line also gives them to a multiblock layout. */
  get hasNamedFaces(): boolean {
    const { faceNames } = this.history.current.faces;
    const isByDirection = ({ settings, snapshots }: Run): boolean =>
      snapshots.segment?.chosenPolycube !== undefined && settings.faceNames?.join() === faceNames!.join();
    return faceNames !== undefined && !this.runs().some(isByDirection);
  }

  get next(): Plan {
    const { choices } = this;
    const { corners, faceNames } = this.history.current.faces;
    // The corners are kept for a later pillow. Face names would stand in for the regions, so those come first.
    if (!this.allowsPillow) {
      const plan = this.planOf(choices);
      return regionsOf(plan.body, plan.settings) ? plan : this.planOf({ ...choices, faceNames });
    }
    // Another layout would put a face's name on another place.
    const keepsPillow = choices.layout === 'auto' && !corners && this.hasNamedFaces;
    return this.planOf({ ...choices, corners, faceNames, ...(keepsPillow && { layout: 'pillow' }) });
  }

  get outlook(): Outlook {
    const runs = this.runs();
    const inputs = [this.choices, this.history.current, ...runs.map(({ snapshots }) => snapshots.segment?.polycubes)];
    return this.lastOutlook.of(inputs, () => {
      const plan = this.next;
      const source = runs.findLast((run) => this.reusable([run], plan).segment?.polycubes?.length);
      return { usesFaces: this.allowsPillow, layoutRun: source?.id ?? null };
    });
  }

  planOf(settings: FitSettings): Plan {
    return markedInput(this.body(), settings, this.history.current.marking);
  }

  /** @param from a stage to run again */
  reusable(runs: readonly EarlierRun[], { settings, marking }: Plan, from?: Stage): Partial<Snapshots> {
    return reusableSnapshots(runsWithSameBoundaries(runs, this.body(), settings, marking), settings, from);
  }

  private get allowsPillow(): boolean {
    const { body, settings } = this.planOf(this.choices);
    try {
      return allowedLayouts(body, settings).pillow;
    } catch {
      // A fit would be refused, and would say why.
      return isBall(body) && settings.layout !== 'multiblock';
    }
  }
}
