import { sidePointIds, type PatchSide, type Solid } from '../spline/solid';
import { CELL_POINTS, CellIndex } from './cells';
import { DEFAULT_MIN_QUALITY } from './constraints';
import { pointsInContact } from './contacts';
import { guarded } from './guard';
import type { Team } from './jobs';
import { narrow, Setting, widen } from './kernels';
import { shiftSamples, distancesOf } from './matches';
import { minimise } from './minimise';
import { Planes } from './planes';
import { updatePreconditioner } from './preconditioner';
import { Probes } from './probes';
import { Order, problemOf, type Problem } from './problem';
import { applyRestShape, restShapeOf } from './restShape';
import type { Target } from './target';

/** What an optimiser begins with. */
export interface Setup {
  /** Valid, conforming and cubic, with simple knots from 0 to 1. */
  solid: Solid;
  /** A surface in the team's arena to fit the boundary to. */
  target?: Target;
  /** A guess at the RMS distance to it. */
  rms?: number;
  /** The least scaled Jacobian that the result should have. */
  minQuality?: number;
  /** Makes the guard stop the boundary short of touching itself. That is slow, and hinders the fit. */
  keepsApart?: boolean;
}

/** The weights of one round of descent. */
export interface Round {
  iterations: number;
  /** Of the mean squared distance to the target, and to the tether. */
  fitWeight: number;
  tetherWeight?: number;
  hingeWeight: number;
  seamWeight: number;
  kinkWeight?: number;
  /** Multiplies the terms that keep cells in proportion. A firm solid takes longer steps without a cell collapsing. */
  firmness?: number;
  /** The scaled Jacobian that probes press every cell towards. */
  goal: number;
  /** The guard lets no cell fall below this, unless it was worse before. */
  floor?: number;
}

const CONFORMAL = 0.05;
const SIZE = 0.02;
const KINK = 0.05;
const HINGE_AT = 0.6;
const PINCH_AT = 12;
/** A probe is far heavier than a sample, so its hinges act only where they must. */
const PROBE_MARGIN = 0.05;
const PROBE_PINCH_AT = 2.5 * PINCH_AT;
/** Small enough to leave a barrier, and large enough that single precision does not overflow beyond it. */
const LEAST_DETERMINANT = 1e-7;
const FOLDED_ENERGY = 1e7;
/** A high floor from the start would freeze the boundary before it has reached the surface. */
const LOW_FLOOR = 0.1;
/** Flattening must leave this share of the least scaled Jacobian, and is tried again so often without the sides at fault. */
const PLANE_LOSS = 0.8;
const PLANE_PASSES = 2;

/**
 * Moves the control points of one net. Between calls every cell has been sampled, and the suspect ones proved. The rest
 * are proved when the solid is asked for, so one that came valid leaves valid.
 */
export class Optimiser {
  readonly problem: Problem;
  /** The largest sampled distance between the boundary and the target, as of the last `match`. */
  max = Infinity;
  /** The least scaled Jacobian, sampled; negative if a cell has failed its proof. */
  lowest = 0;
  /** The RMS distance to the target: a guess at first, then as of the last `match`. */
  rms: number;
  readonly keepsApart: boolean;
  readonly cells: CellIndex;
  private readonly first: Solid;
  private readonly probes: Probes;
  private planes: Planes;
  /** As it last was when every cell was put to the proof, and whether it has moved since. */
  private proved!: { points: Float32Array; planes: Planes };
  private hasMoved = false;
  private searches = 0;

  /** Lends `work` an optimiser, whose memory is freed when it ends. A team serves one at a time. */
  static use<T>(team: Team, setup: Setup, work: (optimiser: Optimiser) => T): T {
    return team.arena.scoped(() => work(new Optimiser(team, setup)));
  }

  private constructor(
    readonly team: Team,
    { solid, target, rms = 0.02, minQuality = 0, keepsApart = false }: Setup,
  ) {
    this.first = solid;
    this.rms = rms;
    this.keepsApart = keepsApart;
    this.problem = problemOf(team.arena, solid, target ?? null, team.threads);
    this.problem.orders[Order.Demand] = Math.max(minQuality, DEFAULT_MIN_QUALITY);
    this.cells = new CellIndex(solid);
    this.probes = new Probes(this.problem, this.cells);
    this.planes = new Planes(this.problem);
    team.adopt(this.problem);
    this.returnTo(solid.points);
    this.markProved();
  }

  /** The solid, proved and outside the arena. */
  solid(): Solid {
    this.prove();
    return this.draft();
  }

  /** The solid as it is now, which is all but certain to be valid. */
  draft(): Solid {
    return { ...this.first, points: this.problem.solid.points.slice() };
  }

  /** Sets the control points, unguarded, and puts every cell to the proof. @param places xyz per point */
  moveTo(places: Float64Array): void {
    this.returnTo(places);
    this.proveCells();
    this.markProved();
  }

  /** Goes back to the points of a draft. */
  returnTo(places: Float64Array): void {
    narrow(places, this.problem.points[0]);
    this.scan();
  }

  /**
   * Proves every cell. The points of one that fails are drawn back towards the last proved solid.
   * @returns whether all could stay
   */
  prove(): boolean {
    if (!this.hasMoved) return true;
    this.proveCells();
    const holds = this.lowest > 0;
    if (!holds) {
      const [points] = this.problem.points;
      const draft = points.slice();
      const moveAndProve = (places: Float32Array): void => {
        points.set(places);
        this.scan();
        this.proveCells();
      };
      this.planes = this.proved.planes;
      moveAndProve(this.proved.points);
      this.guard(
        0,
        () => moveAndProve(draft),
        () => moveAndProve(points),
      );
    }
    this.markProved();
    return holds;
  }

  /** Fastens each point by a spring to its entry of `places`. */
  tether(places: Float64Array): void {
    narrow(places, this.problem.tether);
  }

  /** Flattens the flat sides that are this near to their planes, and holds them, but for those at which a cell would suffer. */
  holdPlanes(within: number): void {
    const { problem, planes, cells } = this;
    const [before, floor] = [problem.solid.points.slice(), Math.max(0, PLANE_LOSS * this.lowest)];
    const ids = new Uint32Array(CELL_POINTS);
    for (let near = planes.near(within), pass = 0; near.length > 0 && pass < PLANE_PASSES; pass++) {
      const pointsOf = (side: PatchSide): Uint32Array => sidePointIds(problem.solid, side);
      problem.scan.moved.fill(0);
      for (const side of near) for (const id of pointsOf(side)) problem.scan.moved[id] = 1;
      this.planes = new Planes(problem, [...planes.held, ...near]);
      this.scan(true);
      if (this.lowest > floor) return;
      const suffering = new Set<number>();
      problem.scan.lowest.forEach((lowest, cell) => {
        if (!(lowest > floor)) for (const id of cells.pointsOf(cells.locate(cell), ids)) suffering.add(id);
      });
      near = near.filter((side) => !pointsOf(side).some((id) => suffering.has(id)));
      this.planes = planes;
      narrow(before, problem.points[0]);
      this.scan(true);
    }
  }

  /** Samples every cell as densely as the report does, and not only the doubtful ones. */
  scanDensely(): void {
    this.problem.orders[Order.Dense] = 1;
    this.scan();
    this.problem.orders[Order.Dense] = 0;
  }

  /** Finds the closest points anew. */
  match(): void {
    const { orders, matches } = this.problem;
    orders[Order.Rms] = Math.max(this.rms, 1e-7);
    shiftSamples(matches!, this.searches, this.rms);
    this.team.run('matchBoundary');
    this.team.searchKernels.indexPoints(matches!.seedTree, matches!.seeds, this.searches++ > 0);
    orders[Order.Tensions] = this.team.searchKernels.packAnchors(matches!.tensions);
    this.team.run('matchTarget');
    ({ rms: this.rms, max: this.max } = distancesOf(matches!));
  }

  /** One round of guarded descent, in which the solid's present proportions cost nothing. Returns the energy. */
  descend(round: Round): number {
    const { problem, probes, cells, team } = this;
    const restShape = restShapeOf(problem, cells);
    applyRestShape(problem, restShape);
    this.setWeights(round);
    probes.place(restShape, round.goal);
    updatePreconditioner(problem, team, this.planes.ofPoint);
    let energy = 0;
    const move = (): void => {
      energy = minimise(problem, team, round.iterations);
      this.scan();
      // Before the guard hides them, so that the next round has a probe wherever this one failed.
      probes.review(round.goal);
    };
    this.guard(round.floor ?? LOW_FLOOR, move, () => this.scan(true));
    // Only a fold between the scan's samples gives such an energy, and no step leads out of it.
    if (!(energy < FOLDED_ENERGY)) this.prove();
    return energy;
  }

  /** The distortion energy that a round would begin with: without the fit, the seams or the probes. */
  distortionUnder(round: Round): number {
    const { problem } = this;
    applyRestShape(problem, restShapeOf(problem, this.cells));
    this.setWeights(round);
    minimise(problem, this.team, 0);
    return problem.energies.subarray(0, problem.slabs.length).reduce((sum, part) => sum + part);
  }

  private guard(floor: number, move: () => void, rescan: () => void): void {
    const { problem, team } = this;
    const inContact = this.keepsApart ? (): number[] => pointsInContact(team, problem.solid) : undefined;
    guarded(problem, this.cells, { floor, inContact }, move, rescan);
  }

  private setWeights(round: Round): void {
    const { fitWeight, tetherWeight = 0, hingeWeight, seamWeight, kinkWeight = KINK, goal, firmness = 1 } = round;
    const { orders, settings, probeSettings, tether } = this.problem;
    settings[Setting.LeastDeterminant] = LEAST_DETERMINANT;
    settings[Setting.Conformal] = firmness * CONFORMAL;
    settings[Setting.Size] = firmness * SIZE;
    settings[Setting.HingeAt] = HINGE_AT;
    settings[Setting.HingeWeight] = hingeWeight;
    settings[Setting.Pinch] = 1 / PINCH_AT;
    probeSettings.set(settings);
    probeSettings[Setting.HingeAt] = goal + PROBE_MARGIN;
    probeSettings[Setting.Pinch] = 1 / PROBE_PINCH_AT;
    orders[Order.FitWeight] = fitWeight;
    orders[Order.TetherWeight] = tetherWeight / (tether.length / 4);
    orders[Order.SeamWeight] = seamWeight;
    orders[Order.KinkWeight] = kinkWeight;
  }

  private scan(onlyMoved = false): void {
    const { orders, solid, points } = this.problem;
    widen(points[0], solid.points);
    this.planes.project();
    orders[Order.OnlyMoved] = Number(onlyMoved);
    this.team.run('scan');
    this.hasMoved = true;
    this.findLowest();
  }

  private proveCells(): void {
    this.team.run('prove');
    this.findLowest();
  }

  private markProved(): void {
    this.proved = { points: this.problem.points[0].slice(), planes: this.planes };
    this.hasMoved = false;
  }

  private findLowest(): void {
    const { lowest } = this.problem.scan;
    this.lowest = 1;
    for (let cell = 0; cell < lowest.length; cell++) this.lowest = Math.min(this.lowest, lowest[cell]);
  }
}
