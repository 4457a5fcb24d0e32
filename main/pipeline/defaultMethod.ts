import { boundaryOf } from '../../app/mesh/mesh';
import { likelyCost, refineLikeliest, type Choice } from '../../app/refine/chooseLayout';
import { canReach } from '../../app/refine/demands';
import type { Refinement } from '../../app/refine/levels';
import { LEVEL } from '../../app/refine/tuning';
import { pointTotal, type Solid } from '../../app/spline/solid';
import type { FitEvent, Stage } from '../../app/stages/events';
import { allowedLayouts, capsTooLow, type AllowedLayouts } from '../../app/stages/layouts';
import type { Polycube, SegmentResult, Snapshots } from '../../app/stages/snapshots';
import { counted, formatCount } from '../../app/words';
import type { StageContext, StageResult } from './context';
import { choosePillow, describePillows, makePillows, refinablePillow, startingPillow, type Pillows } from './faces';
import { measureBoundary } from './measure';
import { makePolycubes, refinablePolycube, tryPolycubes, type TriedPolycube } from './polycubes';
import { Refiner } from './refinement';
import { StageRunner } from './stageRunner';

const describeSolid = (solid: Solid): string =>
  `${counted(solid.patches.length, 'patch', 'patches')}, ${formatCount(pointTotal(solid))} control points`;

/** Pillowfit's own method: it makes candidate layouts, tries them, and refines the best. */
export class DefaultMethod {
  private readonly stages: StageRunner;
  private readonly refiner: Refiner;
  private readonly allowed: AllowedLayouts;
  /** The segment stage's snapshot. Trials add to it, and a ball's polycubes are made only if its pillow will not do. */
  private found: SegmentResult = { candidates: [] };
  private untriedPillows?: Pillows;

  constructor(
    private readonly context: StageContext,
    reuse: Partial<Snapshots>,
  ) {
    this.stages = new StageRunner(context, reuse);
    this.refiner = new Refiner(context);
    this.allowed = allowedLayouts(context.body, context.settings);
  }

  async run(): Promise<void> {
    const { stages } = this;
    if (stages.canReuse('segment')) this.found = await stages.reuse('segment');
    else await stages.time('segment', () => this.segment());
    const start = await stages.run('start', () => this.start());
    await stages.run('refine', () => this.refine(start));
  }

  private async segment(): Promise<{ summary: string }> {
    if (this.allowed.pillow)
      return { summary: describePillows((this.untriedPillows = await makePillows(this.context))) };
    const polycubes = await this.polycubes('segment');
    return { summary: `${counted(polycubes.length, 'union')} of boxes` };
  }

  private async start(): Promise<StageResult<Solid>> {
    const { context } = this;
    if (this.untriedPillows) this.update(await choosePillow(context, 'start', this.untriedPillows));
    const [likeliest] = this.isPillowInReach ? [] : await this.triedPolycubes('start');
    if (likeliest || this.found.chosenPolycube !== undefined) this.update({ chosenPolycube: likeliest?.number });
    const snapshot = likeliest?.untangled ?? (await this.startingPillow());
    return { snapshot, summary: describeSolid(snapshot) };
  }

  private async refine(start: Solid): Promise<StageResult<Solid>> {
    const { context, refiner } = this;
    const { segmentation, chosenPolycube } = this.found;
    const pillowStart = segmentation && (chosenPolycube === undefined ? start : await this.startingPillow());
    const pillow =
      segmentation && (await refinablePillow(context, refiner, segmentation, [...this.pillowTrials, pillowStart!]));
    const refinePillow = async (mayGiveUp: boolean): Promise<Choice> => ({
      layout: pillow!,
      result: await pillow!.refine({ mayGiveUp }),
    });

    let choice = this.isPillowInReach ? await refinePillow(this.mayUsePolycube) : undefined;
    let polycube: TriedPolycube | undefined;
    if (this.mayUsePolycube && !(choice && (await this.reachesTolerance(choice.result)))) {
      const tried = await this.triedPolycubes('refine');
      const layouts = tried.map((own) => ({ ...own, ...refinablePolycube(context, refiner, own) }));
      choice =
        choice || layouts.length > 0
          ? await refineLikeliest(layouts, context.settings, choice)
          : await refinePillow(false);
      polycube = layouts.find((layout) => layout === choice!.layout);
    }
    if (polycube?.number !== chosenPolycube) {
      this.update({ chosenPolycube: polycube?.number });
      this.stages.publish('start', polycube?.untangled ?? pillowStart!);
    }
    const { solid } = choice!.result;
    return {
      snapshot: solid,
      summary: describeSolid(solid) + (polycube && pillow ? ', as a pillow missed the tolerance' : ''),
    };
  }

  /** Six labelled faces are kept, whatever a pillow reaches. */
  private get mayUsePolycube(): boolean {
    return this.allowed.polycube && this.found.segmentation?.source !== 'labels';
  }

  private get pillowTrials(): Solid[] {
    return [this.found.trial, this.found.finerTrial].filter((solid) => solid !== undefined);
  }

  private get isPillowInReach(): boolean {
    const { segmentation, trialDistance = 0 } = this.found;
    const last = this.pillowTrials.at(-1);
    if (this.mayUsePolycube && this.context.settings.candidate) return false;
    return !!segmentation && (!this.mayUsePolycube || !last || canReach(last, trialDistance, this.context.settings));
  }

  private startingPillow(): Promise<Solid> {
    return startingPillow(this.context, this.found.segmentation!, this.pillowTrials);
  }

  /** Near the limit, the report's finer sampling decides. */
  private async reachesTolerance({ solid, rms, crosses, gaveUp }: Refinement): Promise<boolean> {
    const { body, settings, tasks } = this.context;
    if (crosses || gaveUp) return false;
    if (rms <= LEVEL.rmsLimit * settings.tolerance) return true;
    return (await measureBoundary(solid, boundaryOf(body), tasks)).rmsError <= settings.tolerance;
  }

  private async polycubes(stage: Stage): Promise<Polycube[]> {
    if (!this.found.polycubes) this.update({ polycubes: await makePolycubes(this.context, stage) });
    return this.found.polycubes!;
  }

  /** The likeliest first. @throws InputError if the settings allow none, and there is no pillow either */
  private async triedPolycubes(stage: Stage): Promise<TriedPolycube[]> {
    const { context, refiner } = this;
    const polycubes = await this.polycubes(stage);
    // A trial is no better solid than one that has been refined.
    const emit = (event: FitEvent): void => void ((event.type === 'best' && refiner.hasBegun) || context.emit(event));
    const tried = await tryPolycubes({ ...context, emit }, stage, polycubes);
    if (tried.length === 0 && !this.found.segmentation)
      throw capsTooLow(polycubes.at(0)?.candidate.reference, context.settings);
    if (tried.some(({ number, trial }) => trial.solid !== polycubes[number].trial?.solid))
      this.update({ polycubes: tried.reduce((all, { number, ...own }) => all.with(number, own), polycubes) });
    return tried.sort((a, b) => likelyCost(a, context.settings) - likelyCost(b, context.settings));
  }

  private update(change: Partial<SegmentResult>): void {
    this.stages.publish('segment', (this.found = { ...this.found, ...change }));
  }
}
