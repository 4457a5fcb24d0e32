import type { Optimiser } from '../optimise/optimiser';
import { pointTotal } from '../spline/solid';
import { asStart, checkpointOf, meanShortfall, type Checkpoint } from './checkpoint';
import { crossingsOf, placeInsets, type InsetWidth } from './crossings';
import type { Demands } from './demands';
import { fitRound, gapOf, type Aim } from './round';
import { CROSSINGS, LEVEL, ROUND } from './tuning';

export interface LevelOptions {
  /** No finer net will follow, so this one is finished with care even if it falls short. */
  isLast: boolean;
  /** That the limit on work allows. Crossing walls are parted beyond it. */
  roundsLeft: number;
  onRound: (fraction: number, energy: number) => void;
  /** Asked after each round, with the RMS distance that it left. */
  shouldEnd?: (rms: number) => boolean;
}

/** The share of the least gap that the last three rounds left. */
const shareLeft = (gaps: readonly number[]): number => Math.min(...gaps.slice(-3)) / Math.min(...gaps.slice(0, -3));

/** The rounds on one net. */
class Level {
  private readonly points: number;
  private readonly mostRounds: number;
  private readonly aim: Aim;
  /** One for each round so far. */
  private readonly gaps: number[] = [];
  private best: Checkpoint;
  private latest: Checkpoint;

  constructor(
    private readonly optimiser: Optimiser,
    private readonly demands: Demands,
    private readonly options: LevelOptions,
  ) {
    this.points = pointTotal(optimiser.problem.solid);
    const affordable = Math.min(LEVEL.mostRounds, options.roundsLeft, LEVEL.roundBudget / this.points ** 0.4);
    this.mostRounds = Math.max(LEVEL.leastRounds, Math.round(affordable));
    this.aim = { enough: LEVEL.enough * demands.tolerance, minQuality: demands.minQuality, isFinishing: false };
    optimiser.holdPlanes(1e-6);
    optimiser.match();
    this.best = this.latest = this.checkpoint();
  }

  /** Takes rounds until the net meets the demands or stalls. */
  converge(): void {
    const { aim, gaps, mostRounds } = this;
    const { isLast, roundsLeft, shouldEnd } = this.options;
    for (let [leastRounds, lastRound] = [LEVEL.leastRounds, mostRounds]; gaps.length < lastRound;) {
      const { distanceRatio, rms } = this.round();
      if ((this.best.shortfall === 0 && gaps.length >= LEVEL.leastRounds) || shouldEnd?.(rms)) return;
      if (gaps.length < leastRounds) continue;
      const pace = shareLeft(gaps);
      // At this pace the net would stay well short, so it is not worth finishing.
      if (!isLast && pace > LEVEL.gaining && distanceRatio * pace ** LEVEL.foresight > LEVEL.nearMiss) return;
      const isStalled = pace > LEVEL.stalled;
      if (isStalled && aim.isFinishing && distanceRatio > 1) {
        if (distanceRatio < LEVEL.nearMiss && !aim.isPressed) {
          aim.isPressed = true;
          leastRounds += gaps.length;
        } else if (!isLast || this.hasQuality()) return;
      }
      const isGaining = pace < LEVEL.gaining || (isLast && this.isGainingQuality());
      if (isGaining && lastRound < Math.min(2 * mostRounds, roundsLeft)) lastRound++;
      aim.isFinishing ||= isStalled || distanceRatio < 1 || lastRound - gaps.length < 0.4 * mostRounds;
      if (isLast && aim.isFinishing) this.chargeWorstCell();
    }
  }

  /** Spends accuracy to spare on the worst Jacobian. */
  raiseMinimum(): void {
    const rounds = Math.min(LEVEL.raises, LEVEL.raiseBudget / this.points);
    for (let round = 0; round < rounds; round++) {
      if (this.latest.shortfall !== 0 || !(this.latest.distanceRatio < LEVEL.spare)) return;
      this.aim.goal = Math.min(LEVEL.highestGoal, this.optimiser.lowest + LEVEL.raise);
      this.round();
    }
  }

  /** The best round, proved, and with any walls that cross parted if that can be done. The optimiser is left at it. */
  conclude(): Checkpoint {
    const { optimiser } = this;
    const steps = this.options.isLast || this.best.rms < this.demands.tolerance ? undefined : CROSSINGS.roughSteps;
    if (this.best !== this.latest) {
      optimiser.returnTo(this.best.solid.points);
      optimiser.match();
    }
    const start = (this.best = this.proved(this.best));
    let parted = this.partWalls('wide', steps);
    if (start.shortfall === 0 && parted?.shortfall !== 0) {
      // Parting has cost the net its demands, which a narrow one may not.
      optimiser.problem.matches!.insets.fill(0);
      this.best = this.moveTo(start);
      const narrowly = this.partWalls('narrow', steps);
      if (narrowly && !(parted && parted.shortfall <= narrowly.shortfall)) parted = narrowly;
      else if (parted) this.moveTo(parted);
    }
    if (parted) return steps ? parted : { ...parted, crosses: false };
    // Repairs that failed have only done harm.
    return { ...this.moveTo(this.best), shortfall: this.best.shortfall + LEVEL.crossingCharge, crosses: true };
  }

  /**
   * Draws the boundary back round its crossings, further each round. Returns nothing if some remain.
   * @param steps of a rough search for them
   */
  private partWalls(width: InsetWidth, steps?: number): Checkpoint | undefined {
    const { optimiser } = this;
    const attempts = this.best.rms < CROSSINGS.beyondRepair || optimiser.keepsApart ? CROSSINGS.mostRepairs : 0;
    let [latest, crossings] = [this.best, crossingsOf(optimiser.team, this.best.solid, steps)];
    for (let attempt = 0; crossings.length > 0; attempt++) {
      const { best } = this;
      if (attempt === attempts || !(latest.rms < CROSSINGS.mostHarm * best.rms)) return undefined;
      placeInsets(optimiser.problem.matches!, crossings, { rms: best.rms, attempt, width });
      optimiser.match();
      latest = this.proved(this.round());
      // A round that the proof drew back is no longer the one that was ranked.
      if (this.best !== latest) this.best = best;
      crossings = crossingsOf(optimiser.team, latest.solid, steps);
      // Walls that have only just parted may still cross between the samples.
      if (!steps && crossings.length === 0) crossings = crossingsOf(optimiser.team, latest.solid, CROSSINGS.closeLook);
    }
    return latest;
  }

  private moveTo(proved: Checkpoint): Checkpoint {
    this.optimiser.moveTo(proved.solid.points);
    this.optimiser.match();
    return proved;
  }

  private round(): Checkpoint {
    const { optimiser, gaps, best } = this;
    const { isLast, onRound } = this.options;
    onRound(Math.min(1, gaps.length / this.mostRounds), fitRound(optimiser, this.aim));
    const latest = (this.latest = this.checkpoint());
    gaps.push(gapOf(optimiser));
    const rank = (own: Checkpoint): number => (isLast ? own : asStart(own)).shortfall;
    if ((rank(latest) - rank(best) || best.lowest - latest.lowest) <= 0) this.best = latest;
    return latest;
  }

  /** A penalty method: no finer net will mend the worst cell, so its charge grows until it outweighs the fit's pull. */
  private chargeWorstCell(): void {
    const { aim } = this;
    if (aim.goal && this.optimiser.lowest < aim.goal - ROUND.floorMargin)
      aim.hingeFactor = Math.min(LEVEL.mostHinge, LEVEL.hingeGrowth * (aim.hingeFactor ?? 1));
    aim.goal = Math.min(aim.minQuality + ROUND.goalMargin, ROUND.lastGoal);
  }

  private hasQuality(): boolean {
    return this.optimiser.lowest > this.demands.minQuality && meanShortfall(this.optimiser) === 0;
  }

  private isGainingQuality(): boolean {
    const { best, latest } = this;
    return (best === latest && best.lowest < ROUND.lastGoal - ROUND.floorMargin) || meanShortfall(this.optimiser) > 0;
  }

  /** @param present the checkpoint of the optimiser as it stands, which holds unless the proof draws points back */
  private proved(present: Checkpoint): Checkpoint {
    if (this.optimiser.prove()) return present;
    this.optimiser.match();
    return this.checkpoint();
  }

  private checkpoint(): Checkpoint {
    return checkpointOf(this.optimiser, this.demands, this.options.isLast);
  }
}

/** Works on one net until it meets the demands or stalls, and returns its best round. */
export function fitLevel(optimiser: Optimiser, demands: Demands, options: LevelOptions): Checkpoint {
  const level = new Level(optimiser, demands, options);
  level.converge();
  level.raiseMinimum();
  return level.conclude();
}
