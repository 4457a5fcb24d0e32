import { InputError } from '../../errors';
import type { LoosePatch } from '../../spline/assemble';
import { bodiesOf } from '../../spline/bodies';
import { orientationOf } from '../../spline/sides';
import {
  axesOfSide,
  countsOf,
  knotsOf,
  type NamedBoundary,
  type PatchInterface,
  type PatchSide,
  type Solid,
} from '../../spline/solid';
import { perAxis } from '../../vector';
import { checkedKnots, checkedPatch, interleaved, netSize } from './patchChecks';
import { countedFrom, type Reading } from './solidFile';
import { oneLine, TextWriter } from './text';
import { Words } from './words';

const sideLine = ({ patch, side }: PatchSide): string => `${patch + 1} ${side + 1}`;
const sign = (same: boolean): number => (same ? 1 : -1);

/** GeoPDEs reads by lines: it allows no blank line, and no list may wrap. */
export function writeGeopdes(solid: Solid): Uint8Array {
  const { points, patches, interfaces, boundaries } = solid;
  const out = new TextWriter();
  const bodies = bodiesOf(solid);
  out.lines('# nurbs mesh v.2.1', `3 3 ${patches.length} ${interfaces.length} ${bodies.length || 1}`);
  patches.forEach(({ pointIds, weights }, patch) => {
    const vectors = knotsOf(solid, patch);
    out.lines(`PATCH ${patch + 1}`, vectors.map(({ degree }) => degree).join(' '), countsOf(solid, patch).join(' '));
    out.lines(...vectors.map(({ knots }) => knots.join(' ')));
    out.lines(
      ...perAxis((axis) => Array.from(pointIds, (id, at) => points[3 * id + axis] * (weights?.[at] ?? 1)).join(' ')),
    );
    out.lines((weights ?? new Uint8Array(pointIds.length).fill(1)).join(' '));
  });
  interfaces.forEach(({ first, second, orientation: { axes, sameSense } }, at) => {
    const [along, across] = axesOfSide(first.side);
    const flags = [axes[along] < axes[across], sameSense[along], sameSense[across]];
    out.lines(`INTERFACE ${at + 1}`, sideLine(first), sideLine(second), flags.map(sign).join(' '));
  });
  if (bodies.length === 0) out.lines('SUBDOMAIN 1', patches.map((_, patch) => patch + 1).join(' '));
  bodies.forEach(({ name, patches }, at) =>
    out.lines(`SUBDOMAIN ${at + 1} ${oneLine(name)}`, patches.map((patch) => patch + 1).join(' ')),
  );
  // The prefix keeps a name that starts with # from being a comment.
  boundaries.forEach(({ name, sides }, at) =>
    out.lines(`BOUNDARY ${at + 1} ${oneLine(name)}`, sides.length, ...sides.map(sideLine)),
  );
  return out.bytes();
}

/** The header of version 2.1 starts with two dimensions, and that of 0.6 and 0.7 with one. Only the rest can tell. */
export function readGeopdes(text: string): Reading {
  const read = (dimensions: number): Reading => readVersion(new Words(text, { hasComments: true }), dimensions);
  const [likely, other] = /^#.*nurbs.*v\. ?0\.\d/im.test(text.slice(0, 4096)) ? [1, 2] : [2, 1];
  try {
    return read(likely);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    try {
      return read(other);
    } catch {
      throw error;
    }
  }
}

function readVersion(words: Words, dimensions: number): Reading {
  const header = [...new Words(words.line('the header'), { place: 'The header' }).remainingNumbers('a count')];
  if (header[0] === 1 || header[0] === 2)
    words.fail(
      `this is a ${header[0] === 1 ? 'curve' : 'surface'}. Pillowfit reads volumes, whose header starts with 3.`,
    );
  const [patchCount = 1, interfaceCount = 0, subdomainCount = 0, ...rest] = header.slice(dimensions);
  if (header[0] !== 3 || header[dimensions - 1] !== 3 || !(patchCount >= 1) || rest.length > 0)
    words.fail('the header must start with "3 3" and the number of patches, as for a volume in format 2.1.');
  const patches: LoosePatch[] = [];
  while (patches.length < patchCount) patches.push(readPatch(words, `Patch ${patches.length + 1}`));

  const readSide = (): PatchSide => ({
    patch: words.integer('a patch number', 1, patches.length) - 1,
    side: words.integer('a side number', 1, 6) - 1,
  });
  const declared: PatchInterface[] = [];
  while (declared.length < interfaceCount) {
    words.line('an interface');
    const [first, second] = [readSide(), readSide()];
    const symmetry = [4, 1, 2].reduce((bits, bit) => bits + (words.integer('a flag', -1, 1) < 1 ? bit : 0), 0);
    declared.push({ first, second, orientation: orientationOf(first, second, symmetry) });
  }
  for (let line = 0; line < 2 * subdomainCount; line++) words.line('a subdomain');
  const boundaries: NamedBoundary[] = [];
  while (!words.ended) {
    const name = words.line('a boundary').replace(/^boundary \d+ /i, '');
    boundaries.push({ name, sides: Array.from({ length: words.count('sides') }, readSide) });
  }
  return { patches, patchLabels: countedFrom(1, patches), boundaries, declared };
}

function readPatch(words: Words, place: string): LoosePatch {
  if (!/^[-+.\d]/.test(words.peek())) words.line(place);
  const degrees = perAxis(() => words.integer('a degree'));
  const counts = perAxis(() => words.count('control points'));
  const knotVectors = perAxis((axis) => {
    const knots = words.numbers(counts[axis] + degrees[axis] + 1, 'knots');
    return checkedKnots({ degree: degrees[axis], knots }, `${place}, knots along ${'uvw'[axis]}`);
  });
  const size = netSize(knotVectors);
  const points = interleaved(words.numbers(3 * size, 'coordinates'));
  return checkedPatch(place, { knotVectors, points, weights: words.numbers(size, 'weights') }, true);
}
