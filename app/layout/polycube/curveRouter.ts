import { MinQueue } from '../../mesh/minQueue';
import { length, subtract, type Vector } from '../../vector';
import type { BoundaryGrid } from './boundaryGrid';
import type { CurveSample } from './curveSamples';
import { quadOf } from './quadSurface';
import { EMBEDDING } from './tuning';

/** Half-edges of a boundary grid that stand for a curve. */
export interface Route {
  edges: number[];
  /** Per vertex from the first tail on, the sample, with a fraction, that it stands for. */
  samples: number[];
}

/** What a route must follow. */
export interface Course {
  curve: number;
  samples: readonly CurveSample[];
  spacing: number;
  /** The half-edges that it begins and ends with. An end without one is loose, and may stop short at a price. */
  first?: number;
  last?: number;
}

/** Every step that a search has taken: its half-edge, the sample that it was taken at, and the step before or -1. */
interface Steps {
  edges: number[];
  samples: number[];
  previous: number[];
}

/** Owners of a vertex, besides the curves. */
export const FREE = -1;
export const TAKEN = -2;

/** The product of a vector and the unit vector along a way that is numbered as sides are. */
const along = (vector: Vector, way: number): number => (way & 1 ? vector[way >> 1] : -vector[way >> 1]);

/** Finds paths on a boundary grid that follow curves, and keep clear of each other. */
export class CurveRouter {
  /** Per vertex: `FREE`, `TAKEN`, or the curve that it is kept for. */
  readonly owners: Int32Array;
  private readonly lengths: Float64Array;
  /** Per half-edge, its cost at the sample in hand if `pricedAt` says so; and whether it is cut, or -1 until it is asked. */
  private readonly prices: Float64Array;
  private readonly pricedAt: Int32Array;
  private readonly cuts: Int8Array;
  /** Per state of a search: its cost, the step that reached it, and the last sample at which it was settled. */
  private readonly costs: Float64Array;
  private readonly latest: Int32Array;
  private readonly settledAt: Int32Array;

  /**
   * @param images per vertex of the grid, its place in the straightened shape
   * @param faces per quad, the face that it seems to stand for, or -1
   * @param step a cell of the first grid
   */
  constructor(
    readonly grid: BoundaryGrid,
    readonly images: readonly Vector[],
    private readonly faces: readonly number[],
    step: number,
  ) {
    const { surface, vertices } = grid;
    const places = vertices.map((vertex) => grid.placeOf(vertex));
    this.prices = new Float64Array(surface.tails.length);
    this.cuts = new Int8Array(surface.tails.length);
    this.costs = new Float64Array(surface.tails.length + 1);
    [this.latest, this.settledAt, this.pricedAt] = [0, 1, 2].map(() => new Int32Array(this.costs.length));
    this.owners = new Int32Array(vertices.length).fill(FREE);
    this.lengths = new Float64Array(surface.tails.length).map(
      (_, edge) => step * length(subtract(places[surface.tails[edge]], places[surface.head(edge)])),
    );
  }

  /** The cost per length of standing at a vertex for a sample. */
  distanceCost(vertex: number, { position: p }: CurveSample): number {
    const image = this.images[vertex];
    const x = image[0] - p[0], y = image[1] - p[1], z = image[2] - p[2]; // prettier-ignore
    return (x * x + y * y + z * z) / (EMBEDDING.reach * EMBEDDING.reach);
  }

  /** The cost per length of how a half-edge and its two quads differ, in direction and in face, from a sample's. */
  facingCost(edge: number, { tangent, left, right, faces }: CurveSample): number {
    const { facings, headings, surface } = this.grid;
    const own = quadOf(edge), other = quadOf(surface.twins[edge]); // prettier-ignore
    const turned =
      2 - along(left, facings[own]) - along(right, facings[other]) + (1 - along(tangent, headings[edge])) / 2;
    const strangers = Number(this.faces[own] !== faces[0]) + Number(this.faces[other] !== faces[1]);
    return EMBEDDING.facing * turned + EMBEDDING.stranger * strangers;
  }

  /** What the cuts cost that make a vertex a corner of blocks. */
  cornerCost(vertex: number): number {
    const { grid } = this;
    return (EMBEDDING.cut * grid.surface.edgesFrom(vertex).filter((edge) => !grid.isCut(edge)).length) / 2;
  }

  /** The cheapest path that keeps pace with a curve. */
  route(course: Course): Route | undefined {
    for (const beam of EMBEDDING.beams) {
      const route = this.search(course, beam);
      if (route) return route;
    }
    return undefined;
  }

  /**
   * A warping in time, searched sample by sample: each step moves on along either the grid or the curve, and pays for the
   * mismatch. A state is the half-edge last walked. Arrival is a state of its own, since a closed curve ends as it began.
   * @param beam how much dearer than the best a path may be
   */
  private search({ curve, samples, spacing, first, last }: Course, beam: number): Route | undefined {
    const { grid, owners, lengths, costs, latest, settledAt, prices, pricedAt, cuts } = this;
    const { surface } = grid;
    const [arrived, barred] = [lengths.length, first === undefined ? -1 : surface.head(first)];
    const worth = samples.reduce((sum, sample) => sum + spacing * sample.worth, 0);
    const steps: Steps = { edges: [], samples: [], previous: [] };
    const queue = new MinQueue();
    let [touched, front]: number[][] = [[], []];
    let [skipped, best] = [0, { cost: Infinity, step: -1, sample: 0 }];
    costs.fill(Infinity);
    for (const marks of [settledAt, pricedAt, cuts]) marks.fill(-1);
    const isCut = (edge: number): boolean => (cuts[edge] < 0 ? (cuts[edge] = +grid.isCut(edge)) : cuts[edge]) === 1;
    samples.forEach((sample, at) => {
      const costAt = (edge: number): number => {
        if (pricedAt[edge] !== at)
          prices[edge] = (this.distanceCost(surface.head(edge), sample) + this.facingCost(edge, sample)) / 2;
        pricedAt[edge] = at;
        return prices[edge];
      };
      const reach = (edge: number, cost: number, previous: number): void => {
        const state = edge === last && previous >= 0 ? arrived : edge;
        if (!(cost < costs[state])) return;
        costs[state] = cost;
        latest[state] = steps.edges.push(edge) - 1;
        steps.samples.push(at);
        steps.previous.push(previous);
        touched.push(state);
        queue.push(state, cost);
      };
      for (const state of touched) if (settledAt[state] !== at - 1) costs[state] = Infinity;
      for (const state of front) queue.push(state, (costs[state] += spacing * costAt(steps.edges[latest[state]])));
      let limit = front.reduce((least, state) => Math.min(least, costs[state] + beam), Infinity);
      [touched, front] = [front, []];
      if (at === 0 && first !== undefined) reach(first, 0, -1);
      if (first === undefined && skipped < limit)
        for (const vertex of this.nearest(sample))
          for (const edge of surface.edgesFrom(vertex))
            if (owners[surface.head(edge)] === FREE)
              reach(edge, skipped + this.cornerCost(vertex) + lengths[edge] * costAt(edge), -1);
      skipped += spacing * sample.worth;

      while (queue.size > 0) {
        const state = queue.pop();
        const cost = costs[state], step = latest[state]; // prettier-ignore
        if (settledAt[state] === at || cost > (limit = Math.min(limit, cost + beam))) continue;
        settledAt[state] = at;
        front.push(state);
        const mayEnd =
          last === undefined
            ? steps.previous[step] >= 0 && cost + worth - skipped < best.cost
            : state === arrived && at === samples.length - 1;
        const total = mayEnd
          ? cost + worth - skipped + (last === undefined ? this.cornerCost(surface.head(state)) : 0)
          : Infinity;
        if (total < best.cost) best = { cost: total, step, sample: at };
        if (state === arrived) continue;
        const back = surface.twins[state], ahead = surface.ahead(state); // prettier-ignore
        for (let next = surface.turn(back); next !== back; next = surface.turn(next)) {
          const head = surface.head(next);
          if (next !== last && (head === barred || (owners[head] !== FREE && owners[head] !== curve))) continue;
          const isTurn = next !== ahead;
          const isNewCut = !isCut(next) && (isTurn || isCut(state));
          const least = cost + (isTurn ? EMBEDDING.turn : 0) + (isNewCut ? EMBEDDING.cut : 0);
          if (least > limit || (next !== last && least >= costs[next])) continue;
          const reached = least + lengths[next] * costAt(next);
          if (reached <= limit) reach(next, reached, step);
        }
      }
    });
    return best.step < 0 ? undefined : this.walkBack(steps, best.step, best.sample);
  }

  /** The path that led to a step, without any detour that returns to a vertex. */
  private walkBack(steps: Steps, last: number, lastSample: number): Route {
    const { surface } = this.grid;
    const walked: number[] = [];
    for (let step = last; step >= 0; step = steps.previous[step]) walked.unshift(step);
    const route = { edges: [] as number[], samples: [steps.samples[walked[0]]] };
    walked.forEach((step, at) => {
      const edge = steps.edges[step];
      const again =
        edge === route.edges[0] ? -1 : route.edges.findIndex((own) => surface.head(own) === surface.head(edge));
      route.edges.length = again < 0 ? route.edges.push(edge) : again + 1;
      route.samples.length = route.edges.length;
      route.samples.push(
        at + 1 < walked.length ? (steps.samples[step] + steps.samples[walked[at + 1]]) / 2 : lastSample,
      );
    });
    return route;
  }

  /** The free vertices from which a loose end at a sample might start. */
  private nearest(sample: CurveSample): number[] {
    const found: number[] = [];
    for (let vertex = 0; vertex < this.owners.length; vertex++)
      if (this.owners[vertex] === FREE && this.distanceCost(vertex, sample) < 1) found.push(vertex);
    return found;
  }
}
