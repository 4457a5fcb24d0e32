import type { BoundaryPoint } from './boundary';
import { Match, type Matches } from './matches';
import { SeedSearch } from './seedTree';
import { TARGET_SAMPLE_SIZE } from './target';

/** A projection further than this many times the RMS may be caught in a hollow, so all samples are searched. */
const SUSPECT = 3.5;
/** A projection that faces the opposite way counts as this much further, squared: it is on the far side of a thin part. */
const WRONG_SIDE = 16;

/** Follows each target sample's closest point on the boundary from round to round. */
export class Projector {
  private readonly best = { side: 0, u: 0, v: 0, cost: Infinity };
  private readonly seeds: SeedSearch;

  constructor(
    private readonly matches: Matches,
    private readonly point: BoundaryPoint,
  ) {
    this.seeds = new SeedSearch(matches.seeds, matches.seedBoxes, matches.targetSamples);
  }

  /** Moves the boundary point to a target sample's projection. */
  find(sample: number, rms: number): void {
    const { places, boundaryCount } = this.matches;
    const { best, point } = this;
    const at = Match.Length * (boundaryCount + sample);
    best.cost = Infinity;
    if (places[at + Match.Side] >= 0) this.walkFrom(boundaryCount + sample, sample);
    if (best.cost > (SUSPECT * rms) ** 2) this.walkFromSeeds(sample);
    if (point.side !== best.side || point.u !== best.u || point.v !== best.v) point.moveTo(best.side, best.u, best.v);
    places[at + Match.Side] = best.side;
    places[at + Match.U] = best.u;
    places[at + Match.V] = best.v;
  }

  private walkFrom(match: number, sample: number): void {
    const { places, targetSamples } = this.matches;
    const { point, best } = this;
    const at = TARGET_SAMPLE_SIZE * sample;
    point.moveTo(
      places[Match.Length * match + Match.Side],
      places[Match.Length * match + Match.U],
      places[Match.Length * match + Match.V],
    );
    const squared = point.approach(targetSamples, at);
    const facing =
      point.frame[9] * targetSamples[at + 3] +
      point.frame[10] * targetSamples[at + 4] +
      point.frame[11] * targetSamples[at + 5];
    const cost = squared * (1 + WRONG_SIDE * Math.max(0, -facing));
    if (cost >= best.cost) return;
    best.cost = cost;
    best.side = point.side;
    best.u = point.u;
    best.v = point.v;
  }

  private walkFromSeeds(sample: number): void {
    const { seeds } = this;
    seeds.find(TARGET_SAMPLE_SIZE * sample);
    this.walkFrom(seeds.nearest, sample);
    if (seeds.nearestFacing !== seeds.nearest) this.walkFrom(seeds.nearestFacing, sample);
  }
}
