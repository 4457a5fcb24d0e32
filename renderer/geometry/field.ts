import { cellCount, cellNodeOffsets, forEachCell, type SampleGrid } from './sampleGrid';
import { heightAbove, NO_VALUE, type Plane } from './triangleMesh';

export type Range = [low: number, high: number];

/** One quantity on one patch. A cell without values has an empty range, from Infinity to -Infinity. */
export interface Field {
  /** Per sampleGrid node. */
  values: Float32Array;
  /** The volume or area that each node stands for; its sign is ignored. */
  weights: Float32Array;
  cellLow: Float32Array;
  cellHigh: Float32Array;
}

export function fieldOf(sampleGrid: SampleGrid, values: Float32Array, weights = sampleGrid.volumes): Field {
  const cellLow = new Float32Array(cellCount(sampleGrid)).fill(Infinity);
  const cellHigh = new Float32Array(cellCount(sampleGrid)).fill(-Infinity);
  const offsets = cellNodeOffsets(sampleGrid);
  forEachCell(sampleGrid, (cell, firstNode) => {
    for (let at = 0; at < offsets.length; at++) {
      const value = values[firstNode + offsets[at]];
      if (value === NO_VALUE) continue;
      if (value < cellLow[cell]) cellLow[cell] = value;
      if (value > cellHigh[cell]) cellHigh[cell] = value;
    }
  });
  return { values, weights, cellLow, cellHigh };
}

export function rangeOf(fields: readonly Field[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const { cellLow, cellHigh } of fields)
    for (let cell = 0; cell < cellLow.length; cell++) {
      low = Math.min(low, cellLow[cell]);
      high = Math.max(high, cellHigh[cell]);
    }
  return [low, high];
}

/** The value that this share of the nodes does not exceed, from a sample of them. */
export function quantileOf(fields: readonly Field[], share: number): number {
  const EVERY = 17;
  const values = Float32Array.from(fields.flatMap(({ values }) => [...values.filter((_, node) => node % EVERY === 0)]));
  return values.sort()[Math.floor(share * (values.length - 1))];
}

/** Shares of the whole weight. */
export interface Histogram {
  /** Equal parts of the range; values beyond it count in the nearest. */
  bins: number[];
  /** Values at or below zero, where those are set apart. They are in no bin. */
  folded: number;
}

export function histogramOf(fields: readonly Field[], [low, high]: Range, size: number, folds: boolean): Histogram {
  const bins = new Float64Array(size);
  let [folded, total] = [0, 0];
  for (const { values, weights } of fields)
    for (let node = 0; node < values.length; node++) {
      const value = values[node];
      if (value === NO_VALUE) continue;
      const weight = Math.abs(weights[node]);
      total += weight;
      if (folds && value <= 0) folded += weight;
      else bins[Math.max(0, Math.min(size - 1, Math.floor((size * (value - low)) / (high - low))))] += weight;
    }
  return { bins: Array.from(bins, (weight) => weight / (total || 1)), folded: folded / (total || 1) };
}

export interface CellFilter {
  /** Keeps the cells that have a value in this range. */
  threshold?: Range;
  /** Keeps the cells whose centre the plane keeps. */
  cutAway?: Plane;
}

/** 1 for each cell that passes the filter. */
export function filterCells(sampleGrid: SampleGrid, field: Field, { threshold, cutAway }: CellFilter): Uint8Array {
  const shown = new Uint8Array(cellCount(sampleGrid)).fill(1);
  for (let cell = 0; cell < shown.length; cell++) {
    const [low, high] = [field.cellLow[cell], field.cellHigh[cell]];
    if (threshold && (low > high || low > threshold[1] || high < threshold[0])) shown[cell] = 0;
    else if (cutAway && heightAbove(cutAway, sampleGrid.cellBalls, 4 * cell) > 0) shown[cell] = 0;
  }
  return shown;
}
