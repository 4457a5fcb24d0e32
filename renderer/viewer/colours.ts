import type { Solid } from '../../app/spline/solid';
import { LEFT_OVER } from '../../app/stages/regions';
import type { Triple } from '../../app/vector';
import type { Range } from '../geometry/field';
import { colourPatches } from '../geometry/patchGraph';
import type { Quantity } from '../geometry/quantities';

/** sRGB, each from 0 to 1. */
export type Colour = Triple<number>;

const fromHex = (hex: number): Colour => [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];
/** As one number that a float holds exactly. */
export const packColour = (colour: Colour): number =>
  colour.reduce((packed, part) => 256 * packed + Math.round(255 * part), 0);
export const toCss = (colour: Colour): string => `rgb(${colour.map((part) => Math.round(255 * part)).join(' ')})`;

/** From the Oklab colour space, in which equal steps look equal. @param hue in degrees */
function fromOklch(lightness: number, chroma: number, hue: number): Colour {
  const [a, b] = [Math.cos, Math.sin].map((part) => chroma * part((hue * Math.PI) / 180));
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  const encode = (linear: number): number =>
    Math.max(0, Math.min(1, linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : 12.92 * linear));
  return [
    encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
    encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
    encode(-0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s),
  ];
}

export const RAMP_STOPS = 9;

/** From poor to good. Lightness falls evenly, so the order survives grey print and colour blindness. */
const RAMP = Array.from({ length: RAMP_STOPS }, (_, stop) => {
  const t = stop / (RAMP_STOPS - 1);
  return fromOklch(0.94 - 0.37 * t, 0.18 - 0.24 * t + 0.2 * t * t, 102 + 158 * t);
});

export const FOLD_COLOUR = fromHex(0xff1744);
/** Of the faces that lie on no boundary, while the boundaries give the colours. */
export const INNER_COLOUR = fromHex(0x7d8594);
export const NEUTRAL_COLOUR = fromHex(0xc3c9d3);

export interface ColourScale {
  range: Range;
  /** Which end of the range is poor, and so bright. */
  poor: 'low' | 'high';
  /** Whether values at or below zero are folds, and have their own colour. */
  folds: boolean;
  /** Whether values go on beyond the high end. */
  isOpen?: boolean;
}

/**
 * @param extremes the least and the greatest values
 * @param chosen the user's range, in place of the usual one
 */
export function scaleOf(quantity: Quantity, extremes: number[], chosen?: Range): ColourScale {
  if (chosen) {
    const usual = scaleOf(quantity, extremes);
    return { ...usual, range: chosen, isOpen: usual.isOpen || chosen[1] < Math.max(...extremes) };
  }
  const high = Math.max(0, ...extremes) || Math.max(0, ...extremes.map(Math.abs)) || 1;
  if (quantity === 'distance') return { range: [0, high], poor: 'high', folds: false };
  return {
    range: [0, quantity === 'determinant' ? Number(high.toPrecision(2)) : 1],
    poor: 'low',
    folds: true,
    isOpen: quantity === 'determinant',
  };
}

/** The value at a share of the scale's range. */
export const limitOf = ({ range: [low, high] }: ColourScale, share: number): number => low + share * (high - low);

export const shareOf = ({ range: [low, high] }: ColourScale, value: number): number => (value - low) / (high - low);

export const stopsOf = ({ poor }: ColourScale): Colour[] => (poor === 'low' ? RAMP : RAMP.toReversed());

/** @param share from 0 at the low end of the range to 1 at the high end */
export function colourAt(scale: ColourScale, share: number): Colour {
  const stops = stopsOf(scale);
  const place = Math.max(0, Math.min(1, share)) * (RAMP_STOPS - 1);
  const below = Math.min(RAMP_STOPS - 2, Math.floor(place));
  return stops[below].map((part, at) => part + (place - below) * (stops[below + 1][at] - part)) as Colour;
}

/** Neighbouring patches take different ones. The first seven are a pillow's core and shells. */
export const PATCH_COLOURS = [
  0xaab2c0, 0xf08c6a, 0xf3c54f, 0x4fb98a, 0x62c6e0, 0x6189e8, 0xc58be0, 0xb5d96b, 0xf2a7c3, 0xb98a5e,
].map(fromHex);

export const patchColoursOf = (solid: Solid): Colour[] =>
  colourPatches(solid, PATCH_COLOURS.length).map((colour) => PATCH_COLOURS[colour]);

/** A colour for each of any number of things. Past the patches' colours, hues go round by the golden angle. */
export const categoryColour = (at: number): Colour =>
  PATCH_COLOURS[at] ?? fromOklch(0.62 + 0.24 * ((at * Math.SQRT2) % 1), 0.11, at * 137.508);

/** A pillow's face has the colour of the shell under it. */
export const faceColour = (face: number): Colour => categoryColour(face + 1);

/** @param regions the project's; a boundary of the same name has the same colour on the input and on every solid */
export function boundaryColour(name: string, at: number, regions: readonly string[]): Colour {
  if (regions.includes(name)) return faceColour(regions.indexOf(name));
  return name === LEFT_OVER ? NEUTRAL_COLOUR : faceColour(regions.length + at);
}

export type Theme = 'light' | 'dark';

/** What the scene draws over its background, which changes with the theme. */
export const SCENE_COLOURS: Record<Theme, Record<'paper' | 'ink' | 'ghost' | 'accent', Colour>> = {
  light: { paper: fromHex(0xffffff), ink: fromHex(0x1c2330), ghost: fromHex(0x56657f), accent: fromHex(0x3459d6) },
  dark: { paper: fromHex(0x14171d), ink: fromHex(0xe8ecf3), ghost: fromHex(0xaebbd3), accent: fromHex(0x86a3ff) },
};
export const BORDER_COLOUR = fromHex(0x161b26);
export const MESH_OVERLAY_COLOUR = fromHex(0xff9d2e);
export const IRREGULAR_COLOUR = fromHex(0xd6249f);
export const HIGHLIGHT_COLOUR = fromHex(0xff6a00);
/** On the input, red would pass for a problem or for the selection. On a solid, blue is a good Jacobian. */
export const CREASE_COLOURS = { input: fromHex(0x2456c8), solid: fromHex(0xe0431c) };
