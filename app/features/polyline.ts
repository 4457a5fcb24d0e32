import { add, distanceBetween, pointAt, scale, type Vector } from '../vector';

/** The length up to each vertex of a polyline of xyz triples. */
export function runningLengths(points: ArrayLike<number>): number[] {
  const lengths = [0];
  for (let at = 1; 3 * at < points.length; at++) lengths.push(lengths[at - 1] + distanceBetween(points, at - 1, at));
  return lengths;
}

/** The interval of a rising list that holds a value, or is nearest to it, and how far along it the value lies. */
export function locate(rising: readonly number[], value: number): [interval: number, share: number] {
  let [low, high] = [0, rising.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle;
  }
  return [low, Math.max(0, Math.min(1, (value - rising[low]) / (rising[high] - rising[low]) || 0))];
}

/** A polyline by its arc length. A closed one goes on round past its ends. */
export class Polyline {
  readonly lengths: number[];
  readonly length: number;

  constructor(
    readonly points: Float64Array,
    readonly isClosed: boolean,
  ) {
    this.lengths = runningLengths(points);
    this.length = this.lengths.at(-1)!;
  }

  locate(distance: number): [segment: number, share: number] {
    const laps = this.isClosed ? Math.floor(distance / this.length) : 0;
    return locate(this.lengths, distance - laps * this.length);
  }

  at(distance: number): Vector {
    const [segment, share] = this.locate(distance);
    return add(scale(pointAt(this.points, segment), 1 - share), scale(pointAt(this.points, segment + 1), share));
  }

  /** The segments that lie between two distances, in order and each at most once. */
  segmentsBetween(from: number, to: number): number[] {
    const count = this.lengths.length - 1;
    const [[first], [last]] = [this.locate(from), this.locate(to)];
    const laps = this.isClosed ? Math.floor(to / this.length) - Math.floor(from / this.length) : 0;
    return Array.from({ length: Math.min(count, last - first + laps * count + 1) }, (_, at) => (first + at) % count);
  }
}
