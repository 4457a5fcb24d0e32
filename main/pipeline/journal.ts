import type { Solid } from '../../app/spline/solid';
import type { FitEvent } from '../../app/stages/events';
import type { FitReport } from '../../app/stages/report';
import type { FitSettings } from '../../app/stages/settings';
import type { Snapshots } from '../../app/stages/snapshots';

const SOLID_STAGES = ['refine', 'smooth', 'solids', 'surfaces', 'curves', 'start'] as const;

/** What the events of a run have brought so far. */
export class Journal {
  readonly snapshots: Partial<Snapshots> = {};
  readonly seconds: FitReport['seconds'] = {};
  readonly warnings: string[] = [];
  /** The latest of each size, the latest first. A coarser one bears more rounding, so it may pass where a finer fails. */
  private bests: Solid[] = [];

  constructor(private readonly settings: FitSettings) {}

  record(event: FitEvent): void {
    if (event.type === 'snapshot') Object.assign(this.snapshots, { [event.stage]: event.snapshot });
    else if (event.type === 'best')
      this.bests = [event.solid, ...this.bests.filter(({ points }) => points.length !== event.solid.points.length)];
    else if (event.type === 'warning') this.warnings.push(event.message);
    else if (event.type === 'stage-ended' && event.outcome === 'done') this.seconds[event.stage] = event.seconds;
  }

  /** The solids that stages ended with, the latest first. */
  get stageSolids(): Solid[] {
    return SOLID_STAGES.flatMap((stage) => this.snapshots[stage] ?? []);
  }

  /** Every solid that could be the result, in order of preference. */
  get candidates(): Solid[] {
    const { refine, segment } = this.snapshots;
    // Before refinement ends, a refined fit's best may be better than its coarse stages; the paper's stages only gain.
    const ordered =
      this.settings.method === 'paper'
        ? [...this.stageSolids, ...this.bests]
        : [...(refine ? [refine] : []), ...this.bests, ...this.stageSolids];
    const isBlock = this.settings.layout === 'block';
    const all = new Set([...ordered, ...(segment?.trial ? [segment.trial] : [])]);
    return [...all].filter(({ patches }) => !isBlock || patches.length === 1);
  }
}
