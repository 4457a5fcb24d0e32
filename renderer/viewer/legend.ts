import { counted } from '../../app/words';
import type { Histogram } from '../geometry/field';
import type { Quantity } from '../geometry/quantities';
import { formatNumber } from '../text/numbers';
import { QUANTITY_TEXT } from '../text/quantities';
import { colourAt, FOLD_COLOUR, limitOf, patchColour, toCss, type Colour, type ColourScale } from './colours';

export type Legend = { title: string } & (
  { scale: ColourScale; ticks: string[] } | { entries: { label: string; colour: Colour }[] }
);

/** More patches than this cannot be told apart by colour. */
const MOST_ENTRIES = 12;

export function ticksOf(scale: ColourScale): string[] {
  const shares = scale.range[1] === 1 ? [0, 0.25, 0.5, 0.75, 1] : [0, 0.5, 1];
  return shares.map((share) => (share === 1 && scale.isOpen ? '≥ ' : '') + formatNumber(limitOf(scale, share), 2));
}

export function legendOf(quantity: Quantity, scale: ColourScale, patchNames: string[]): Legend {
  const { title } = QUANTITY_TEXT[quantity];
  if (quantity !== 'patch') return { title: `${title}, sampled`, scale, ticks: ticksOf(scale) };
  if (patchNames.length > MOST_ENTRIES) return { title: counted(patchNames.length, 'patch', 'patches'), entries: [] };
  return {
    title,
    entries: patchNames.map((label, patch) => ({ label, colour: patchColour(patch) })),
  };
}

export interface Bar {
  /** From 0 to 1. */
  height: number;
  colour: string;
  share: number;
}

/** Heights are logarithmic over this many decades, since the few poor cells are the ones that matter. */
export const HISTOGRAM_DECADES = 6;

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
