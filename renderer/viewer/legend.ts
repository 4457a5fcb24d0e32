import { counted } from '../../app/words';
import type { Histogram } from '../geometry/field';
import type { Measure } from '../geometry/quantities';
import { formatNumber, formatShare } from '../text/numbers';
import { QUANTITY_TEXT } from '../text/quantities';
import { colourAt, FOLD_COLOUR, limitOf, PATCH_COLOURS, toCss, type Colour, type ColourScale } from './colours';

export interface LegendEntry {
  label: string;
  colour: Colour;
}

export type Legend = { title: string } & ({ scale: ColourScale; ticks: string[] } | { entries: LegendEntry[] });

/** More than this would hide the model, and patches would share colours. */
const MOST_ENTRIES = PATCH_COLOURS.length;

export function ticksOf(scale: ColourScale): string[] {
  const [low, high] = scale.range;
  const shares = low === 0 && high === 1 ? [0, 0.25, 0.5, 0.75, 1] : [0, 0.5, 1];
  return shares.map((share) => (share === 1 && scale.isOpen ? '≥ ' : '') + formatNumber(limitOf(scale, share)));
}

export const scaleLegend = (measure: Measure, scale: ColourScale, unit: string): Legend => ({
  title: `${QUANTITY_TEXT[measure].title}${measure === 'distance' ? ` in ${unit}` : ''}, sampled`,
  scale,
  ticks: ticksOf(scale),
});

export const listLegend = (entries: LegendEntry[], one: string, many: string): Legend => ({
  title: counted(entries.length, one, many),
  entries: entries.length > MOST_ENTRIES ? [] : entries,
});

export interface Bar {
  /** From 0 to 1. */
  height: number;
  colour: string;
  share: number;
}

/** Heights are logarithmic over this many decades, since the few poor cells are the ones that matter. */
const HISTOGRAM_DECADES = 6;

/** The vertical scale: each level's share in words, and its height from 0 to 1. */
export const HISTOGRAM_LEVELS = [0, 2, 4].map((decade) => ({
  label: formatShare(10 ** -decade),
  height: 1 - decade / HISTOGRAM_DECADES,
}));

export function barsOf({ bins, folded }: Histogram, scale: ColourScale): { folded: Bar; bins: Bar[] } {
  const barOf = (share: number, colour: Colour): Bar => ({
    height: share > 0 ? Math.max(0.03, 1 + Math.log10(share) / HISTOGRAM_DECADES) : 0,
    colour: toCss(colour),
    share,
  });
  return {
    folded: barOf(folded, FOLD_COLOUR),
    bins: bins.map((share, at) => barOf(share, colourAt(scale, (at + 0.5) / bins.length))),
  };
}
