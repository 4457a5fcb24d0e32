import type { Solid } from '../../spline/solid';
import type { Arena } from './arena';
import { CELL_POINTS, CellIndex } from './cells';
import { Setting } from './kernels';
import { minimise } from './minimise';
import { updatePreconditioner } from './preconditioner';
import { Probes } from './probes';
import { Order, problemOf, type Problem } from './problem';
import { applyRestShape, restShapeOf, type RestShape } from './restShape';
import type { Target } from './target';
import { distancesOf } from './ties';
import type { Team } from './workspace';
import { knob } from './knob';

/** Where an optimiser works. */
export interface Workshop {
  arena: Arena;
  team: Team;
}

/** The weights of one round of descent. */
export interface Round {
  iterations: number;
  /** Of the mean squared distance to the target, and to the tether. */
  fitWeight: number;
  tetherWeight?: number;
  floor?: number;
  /** Multiplies the terms that keep cells in proportion. A firm solid takes longer steps without a cell collapsing. */
  firmness?: number;
  hingeWeight: number;
  seamWeight: number;
  /** The scaled Jacobian that probes press every cell towards. */
  goal: number;
}

const CONFORMAL = knob('CONF', 0.05);
const SIZE = knob('SIZE', 0.02);
const MOST_CONFORMAL = knob('MC', 12);
const HINGE_AT = knob('HAT', 0.6);
/** Small enough to leave a barrier, and large enough that single precision does not overflow beyond it. */
const LEAST_DETERMINANT = 1e-7;
/** The guard lets no cell fall below this, unless it was worse before. */
const FLOOR = knob('FLOOR', 0.1);
/** A point's step is halved this many times before it is taken back. */
const HALVINGS = 3;
const MOST_GUARD_PASSES = 24;

/** Moves the control points of one net. It owns the top of the workshop's arena until `close`. */
export class Optimiser {
  readonly problem: Problem;
  readonly cells: CellIndex;
  /** Sampled distances between the boundary and the target, as of the last `match`. */
  rms = 0.05;
  max = Infinity;
  /** The distortion energy after the last round, without the fit, the seams or the probes. */
  distortion = Infinity;
  private readonly mark: number;
  private readonly probes: Probes;
  private readonly planes = new Map<number, number[][]>();
  private isReviewed = false;
  private restShape?: RestShape;
  /** Where each cell was worst before the guard stepped in. */
  private worst: Float32Array;

  /** @param target a surface in the arena to fit the boundary to */
  constructor(
    private readonly workshop: Workshop,
    solid: Solid,
    target: Target | null,
  ) {
    this.mark = workshop.arena.top;
    this.problem = problemOf(workshop.arena, solid, target, workshop.team.threads);
    this.cells = new CellIndex(solid);
    this.probes = new Probes(this.problem, this.cells);
    this.worst = this.problem.scan.worst;
    workshop.team.adopt(this.problem);
    narrow(solid.points, this.problem.points[0]);
  }

  /** Fastens a spring to some points, which draws each towards its entry of `places`. */
  tether(places: Float64Array, points: Iterable<number>): void {
    const { tether } = this.problem;
    const fastened = new Set(points);
    narrow(places, tether);
    for (const point of fastened) tether[4 * point + 3] = 1 / fastened.size;
  }

  close(): void {
    this.workshop.arena.top = this.mark;
  }

  /** The least scaled Jacobian of the last scan; not positive if a cell is folded or was not proved. */
  get lowest(): number {
    const { lowest } = this.problem.scan;
    let least = 1;
    for (let cell = 0; cell < lowest.length; cell++) least = Math.min(least, lowest[cell]);
    return least;
  }

  /** A copy of the solid as it was last scanned. */
  solid(): Solid {
    const { solid } = this.problem;
    return {
      ...solid,
      points: solid.points.slice(),
      knotVectors: solid.knotVectors.map(({ degree, knots }) => ({ degree, knots: knots.slice() })),
      patches: solid.patches.map(({ knotClasses, pointIds }) => ({ knotClasses, pointIds: pointIds.slice() })),
    };
  }

  /** Goes back to an earlier solid of this net. */
  restore({ points }: Solid): void {
    narrow(points, this.problem.points[0]);
    this.scan();
  }

  /** Keeps the sheets of flat faces in their planes from now on, provided that they are all but there already. */
  holdPlanes(within: number): void {
    const { skin, ties, solid } = this.problem;
    this.planes.clear();
    for (const { face, first, counts } of skin.sheets) {
      const plane = ties!.target.features.planes[face];
      const ids = skin.ids.subarray(first, first + counts[0] * counts[1]);
      if (plane && ids.every((id) => Math.abs(heightOver(plane, solid.points, 3 * id)) <= within))
        for (const id of ids) this.planes.set(id, [...(this.planes.get(id) ?? []), plane]);
    }
  }

  /** Finds the closest points anew. */
  match(): void {
    const { orders, ties } = this.problem;
    orders[Order.Rms] = Math.max(this.rms, 1e-7);
    this.workshop.team.run('matchSamples');
    this.workshop.team.run('matchMarks');
    ({ rms: this.rms, max: this.max } = distancesOf(ties!));
  }

  /** Examines every cell. A positive result is a proof that `solid()` is valid. */
  scan(onlyMoved = false): number {
    const { orders, solid, points } = this.problem;
    for (let point = 0; point < solid.points.length / 3; point++)
      for (let axis = 0; axis < 3; axis++) solid.points[3 * point + axis] = points[0][4 * point + axis];
    for (const [point, planes] of this.planes) {
      for (let sweep = 0; sweep < (planes.length > 1 ? 20 : 1); sweep++)
        for (const plane of planes) {
          const height = heightOver(plane, solid.points, 3 * point);
          for (let axis = 0; axis < 3; axis++) solid.points[3 * point + axis] -= height * plane[axis];
        }
      points[0].set(solid.points.subarray(3 * point, 3 * point + 3), 4 * point);
    }
    orders[Order.OnlyMoved] = Number(onlyMoved);
    this.workshop.team.run('scan');
    return this.lowest;
  }

  /** Takes the solid's present proportions as the ones that cost nothing. */
  relax(): void {
    this.restShape = restShapeOf(this.problem, this.cells);
    applyRestShape(this.problem, this.restShape);
  }

  private descendFreely({ iterations, fitWeight, hingeWeight, seamWeight, goal, tetherWeight = 0, firmness = 1 }: Round): number {
    const { problem, workshop } = this;
    const { orders, settings } = problem;
    if (!this.restShape) this.relax();
    settings[Setting.LeastDeterminant] = LEAST_DETERMINANT;
    settings[Setting.Conformal] = firmness * CONFORMAL;
    settings[Setting.Size] = firmness * SIZE;
    settings[Setting.Pinch] = 1 / MOST_CONFORMAL;
    settings[Setting.HingeAt] = HINGE_AT;
    settings[Setting.HingeWeight] = hingeWeight;
    problem.probeSettings.set(settings);
    problem.probeSettings[Setting.HingeAt] = goal + knob('PM', 0.05);
    problem.probeSettings[Setting.Pinch] /= knob('PP', 2.5);
    orders[Order.FitWeight] = fitWeight;
    orders[Order.TetherWeight] = tetherWeight;
    orders[Order.SeamWeight] = seamWeight;
    if (!this.isReviewed) this.probes.review(goal);
    this.isReviewed = true;
    this.probes.place(this.restShape!, this.worst);
    updatePreconditioner(problem, workshop.team, this.planes);
    const energy = minimise(problem, workshop.team, iterations);
    this.distortion = problem.energies.subarray(0, problem.slabs.length).reduce((sum, part) => sum + part);
    this.scan();
    this.probes.review(goal);
    this.worst = problem.scan.worst.slice();
    return energy;
  }

  /**
   * One round of descent from a valid solid. Afterwards the points of just those cells that fell below the floor are
   * drawn back, until none is left. The next round has a probe where each one failed.
   */
  descend(round: Round): number {
    const { scan, points } = this.problem;
    const before = points[0].slice();
    const floors = scan.lowest.map((lowest) => Math.min(round.floor ?? FLOOR, lowest - 0.01));
    const energy = this.descendFreely(round);
    const halvings = new Uint8Array(scan.moved.length);
    const ids = new Uint32Array(CELL_POINTS);
    for (let pass = 0; ; pass++) {
      scan.moved.fill(0);
      for (let cell = 0; cell < floors.length; cell++)
        if (!(scan.lowest[cell] > Math.max(0, floors[cell])))
          for (const id of this.cells.pointsOf(this.cells.locate(cell), ids))
            scan.moved[id] = Number(halvings[id] <= HALVINGS);
      if (!scan.moved.includes(1)) return energy;
      if (knob('DEBUG', 0) > 1)
        console.log(
          '   guard',
          pass,
          scan.moved.reduce((a, b) => a + b, 0),
          this.lowest.toFixed(3),
        );
      if (pass === MOST_GUARD_PASSES) {
        points[0].set(before);
        this.scan();
        return energy;
      }
      scan.moved.forEach((moved, point) => {
        if (!moved) return;
        const share = ++halvings[point] > HALVINGS ? 0 : 0.5;
        for (let at = 4 * point; at < 4 * point + 3; at++)
          points[0][at] = before[at] + share * (points[0][at] - before[at]);
      });
      this.scan(true);
    }
  }
}

const heightOver = (plane: number[], points: Float64Array, at: number): number =>
  plane[0] * points[at] + plane[1] * points[at + 1] + plane[2] * points[at + 2] - plane[3];

/** From xyz triples to the kernels' four floats per point. */
function narrow(triples: Float64Array, points: Float32Array): void {
  for (let point = 0; point < triples.length / 3; point++)
    for (let axis = 0; axis < 3; axis++) points[4 * point + axis] = triples[3 * point + axis];
}
