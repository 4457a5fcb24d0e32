import { crc32 } from '../crc32';
import { InputError } from '../errors';
import type { Body } from '../mesh/mesh';
import { LEFT_OVER, regionsOf, type RegionChoice } from '../stages/regions';
import type { FitSettings } from '../stages/settings';

/** The boundaries that the user has marked on a body. They stand in for those that the settings would ask of its labels. */
export interface Marking {
  names: string[];
  /** Per triangle of the body's boundary, 1 + an entry of `names`; 0 for what is left over. */
  ofTriangle: Int32Array;
}

/** The boundaries that the settings ask of a body's own labels. */
export function markingOf(body: Body, choice: RegionChoice): Marking {
  const regions = regionsOf(body, choice);
  if (!regions) return { names: [], ofTriangle: new Int32Array(body.triangleLabels.length) };
  const given = [...Object.values(body.labelNames), ...(choice.namedRegions ?? []).map(({ name }) => name)];
  const names = regions.names.filter((name) => given.includes(name) || !name.startsWith(LEFT_OVER));
  return { names, ofTriangle: regions.ofTriangle.map((region) => (region < names.length ? region + 1 : 0)) };
}

/** What a fit is given. */
export interface Plan {
  /** With the marking as its labels. */
  body: Body;
  settings: FitSettings;
  marking?: Marking;
}

/** What to give a fit, for its solid to have the marked boundaries. */
export function markedInput(body: Body, settings: FitSettings, marking?: Marking): Plan {
  if (!marking) return { body, settings };
  const { names, ofTriangle } = marking;
  if (ofTriangle.length !== body.triangleLabels.length)
    throw new InputError('The boundaries were marked on another mesh. Reset them in the app, and mark them again.');
  const plain: FitSettings = { ...settings, regions: 'none', namedRegions: undefined };
  if (ofTriangle.every((mark) => mark === 0)) return { body, settings: plain, marking };
  if (!body.isCad) {
    const labelNames = Object.fromEntries(names.map((name, at) => [at + 1, name]));
    return {
      body: { ...body, triangleLabels: ofTriangle, labelNames, hasMaterialLabels: false },
      settings: { ...plain, regions: 'named' },
      marking,
    };
  }
  // The fit needs a CAD part's own labels, which are its faces.
  const markOfFace = [...new Map(Array.from(body.triangleLabels, (face, at) => [face, ofTriangle[at]]))];
  const namedRegions = names
    .map((name, at) => ({ name, labels: markOfFace.filter(([, mark]) => mark === at + 1).map(([face]) => face) }))
    .filter(({ labels }) => labels.length > 0);
  return { body, settings: { ...plain, namedRegions }, marking };
}

/** The settings with which the run after this one begins. A marked run's regions only passed its marking on. */
export const settingsAfter = ({ settings, marking }: { settings: FitSettings; marking?: Marking }): FitSettings =>
  marking ? { ...settings, regions: 'named', namedRegions: undefined } : settings;

/** From each name of one marking to the other's, if the two differ in nothing else. */
export function namesBetween(from: Marking, to: Marking): Map<string, string> | undefined {
  const twins = new Map([[0, 0]]);
  for (let at = 0; at < from.ofTriangle.length; at++) {
    const known = twins.get(from.ofTriangle[at]);
    if (known === undefined) twins.set(from.ofTriangle[at], to.ofTriangle[at]);
    else if (known !== to.ofTriangle[at]) return undefined;
  }
  if (new Set(twins.values()).size < twins.size) return undefined;
  twins.delete(0);
  return new Map([...twins].map(([own, twin]) => [from.names[own - 1], to.names[twin - 1]]));
}

/** The marking with these triangles in a boundary, which is made if it is new. Without a name they are left over. */
export function withMarked({ names, ofTriangle }: Marking, triangles: Iterable<number>, name?: string): Marking {
  const all = name === undefined || names.includes(name) ? names : [...names, name];
  const [marks, mark] = [ofTriangle.slice(), name === undefined ? 0 : all.indexOf(name) + 1];
  for (const triangle of triangles) marks[triangle] = mark;
  return { names: all, ofTriangle: marks };
}

export function withoutRegion({ names, ofTriangle }: Marking, name: string): Marking {
  const gone = names.indexOf(name) + 1;
  return {
    names: names.filter((other) => other !== name),
    ofTriangle: ofTriangle.map((mark) => (mark === gone ? 0 : mark > gone ? mark - 1 : mark)),
  };
}

/** A checksum of where the regions lie, whatever their names and their order; null without any. */
export function placesKey({ ofTriangle }: Marking): number | null {
  const ranks = new Map([[0, 0]]);
  const ranked = ofTriangle.map((mark) => ranks.get(mark) ?? ranks.set(mark, ranks.size).size - 1);
  return ranks.size > 1 ? crc32(new Uint8Array(ranked.buffer)) : null;
}
