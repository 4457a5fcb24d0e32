import { assembleSolid, type LoosePatch } from '../../spline/assemble';
import { bodiesOf } from '../../spline/bodies';
import { axesOfSide, countsOf, knotsOf, type NamedBoundary, type PatchSide, type Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { checkedKnots, netSize, requireUnitWeights } from './patchChecks';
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
  patches.forEach(({ pointIds }, patch) => {
    const vectors = knotsOf(solid, patch);
    out.lines(`PATCH ${patch + 1}`, vectors.map(({ degree }) => degree).join(' '), countsOf(solid, patch).join(' '));
    out.lines(...vectors.map(({ knots }) => knots.join(' ')));
    out.lines(...perAxis((axis) => Array.from(pointIds, (id) => points[3 * id + axis]).join(' ')));
    out.lines(new Uint8Array(pointIds.length).fill(1).join(' '));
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

export function readGeopdes(text: string): Solid {
  const words = new Words(text, { hasComments: true });
  const header = new Words(words.line('the header'), { place: 'The header' }).remainingNumbers('a count');
  const [dimension, space, patchCount, interfaceCount = 0, subdomainCount = 0] = header;
  if (dimension !== 3 || space !== 3 || !(patchCount >= 1))
    words.fail('the header must start with "3 3" and the number of patches, as for a volume in format 2.1.');
  const patches: LoosePatch[] = [];
  while (patches.length < patchCount) patches.push(readPatch(words, `Patch ${patches.length + 1}`));
  for (let line = 0; line < 4 * interfaceCount; line++) words.line('an interface');
  for (let line = 0; line < 2 * subdomainCount; line++) words.line('a subdomain');
  const boundaries: NamedBoundary[] = [];
  while (!words.ended) {
    const name = words.line('a boundary').replace(/^boundary \d+ /i, '');
    const sides = Array.from({ length: words.count('sides') }, () => ({
      patch: words.integer('a patch number', 1, patches.length) - 1,
      side: words.integer('a side number', 1, 6) - 1,
    }));
    boundaries.push({ name, sides });
  }
  return assembleSolid(patches, boundaries);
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
  const columns = words.numbers(3 * size, 'coordinates');
  requireUnitWeights(words.numbers(size, 'weights'), place);
  return { knotVectors, points: columns.map((_, at) => columns[(at % 3) * size + Math.floor(at / 3)]) };
}
