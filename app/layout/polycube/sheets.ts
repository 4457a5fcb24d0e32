import { DisjointSets } from '../../mesh/disjointSets';
import { BLOCK_SIDES } from '../../spline/block';
import type { PatchSide } from '../../spline/solid';
import { sideVertices, type BlockComplex } from './blockComplex';
import type { Assessment } from './defects';
import type { Sheet } from './insertSheet';
import { edgeKey, quadOf } from './quadSurface';
import { PADDING } from './tuning';

/** The free sides of each component that has a defect worth a patch. */
function flawed(components: Int32Array, { defects }: Assessment): number[][] {
  const members = new Map<number, number[]>();
  components.forEach((component, quad) => members.get(component)?.push(quad) ?? members.set(component, [quad]));
  return [...members.values()].filter((quads) => quads.some((quad) => defects[quad] > PADDING.irregular / 2));
}

/** Sheets just under the boundary. Each reaches as far as the creases that lie on convex edges of the boxes. */
export function shells(assessment: Assessment): [string, Sheet][] {
  const {
    complex: { freeSides, even },
    surface,
    bends,
  } = assessment;
  const isSharp = (edge: number): boolean => {
    const [here, beyond] = [edge, surface.twins[edge]].map((half) => freeSides[quadOf(half)].facing);
    const across = even[surface.tails[edge ^ 2]][beyond >> 1] - even[surface.tails[edge]][beyond >> 1];
    return (bends.get(edge) ?? 0) > PADDING.leastBend && here !== beyond && across * (beyond & 1 ? 1 : -1) < 0;
  };
  const sheets = flawed(surface.components(isSharp), assessment).map((quads): [string, Sheet] => [
    `shell ${quads[0]}`,
    { sides: quads.map((quad) => freeSides[quad]) },
  ]);
  const isWhole = sheets.some(([, { sides }]) => sides.length === freeSides.length);
  return isWhole ? sheets : [...sheets, ['shell', { sides: freeSides }]];
}

/** Per side, numbered 6 x block + side, the side that touches it. */
function neighboursOf(blocks: readonly number[][]): (PatchSide | undefined)[] {
  const beyond = new Array<PatchSide | undefined>(6 * blocks.length);
  const unpaired = new Map<number, PatchSide>();
  for (let patch = 0; patch < blocks.length; patch++)
    for (const side of BLOCK_SIDES) {
      const [own, quad] = [{ patch, side }, sideVertices(blocks, { patch, side })];
      // A quad is known by the diagonal from its lowest vertex.
      const lowest = quad.indexOf(Math.min(...quad));
      const key = edgeKey(quad[lowest], quad[lowest ^ 2]);
      const other = unpaired.get(key);
      if (other) [beyond[6 * patch + side], beyond[6 * other.patch + other.side]] = [other, own];
      else unpaired.set(key, own);
    }
  return beyond;
}

/** The sheets round some blocks, but for their open sides: one for each connected piece. */
function sheetsRound(
  { blocks, even }: BlockComplex,
  beyond: readonly (PatchSide | undefined)[],
  inner: ReadonlySet<number>,
  open: ReadonlySet<number>,
): Sheet[] {
  const sides = [...inner].flatMap((patch) =>
    BLOCK_SIDES.filter((side) => !open.has(6 * patch + side) && !inner.has(beyond[6 * patch + side]?.patch ?? -1)).map(
      (side) => ({ patch, side }),
    ),
  );
  const sets = new DisjointSets(even.length);
  const quads = sides.map((side) => sideVertices(blocks, side));
  for (const quad of quads) for (const vertex of quad) sets.join(vertex, quad[0]);
  const pieces = quads.map(([vertex]) => sets.find(vertex));
  return [...new Set(pieces)].map((piece) => ({ inner, sides: sides.filter((_, at) => pieces[at] === piece) }));
}

/**
 * Sheets that go down from the rim of a flat piece of a face or of one quad, and so give it a ring of quads: through the whole solid, or
 * round its first layer of blocks.
 */
export function columns(assessment: Assessment): [string, Sheet][] {
  const { complex, surface, bends } = assessment;
  const { freeSides, blocks } = complex;
  const isRim = (edge: number): boolean =>
    bends.has(edge) || freeSides[quadOf(edge)].facing !== freeSides[quadOf(surface.twins[edge])].facing;
  const pieces = bends.size ? flawed(surface.components(isRim), assessment) : [];
  if (pieces.length === 0) return [];
  const beyond = neighboursOf(blocks);
  const singles = pieces.flat().filter((quad) => assessment.defects[quad] > PADDING.worst.full / 4);
  return [...pieces, ...singles.map((quad) => [quad])].flatMap((quads) =>
    [Infinity, 1].flatMap((depth) => {
      const [inner, open] = [new Set<number>(), new Set<number>()];
      for (const quad of quads) {
        let entry: PatchSide | undefined = freeSides[quad];
        open.add(6 * entry.patch + entry.side);
        for (let layer = 0; entry && layer < depth; layer++) {
          const exit: number = 6 * entry.patch + (entry.side ^ 1);
          inner.add(entry.patch);
          if (!(entry = beyond[exit])) open.add(exit);
        }
      }
      return sheetsRound(complex, beyond, inner, open).map((sheet, at): [string, Sheet] => [
        `column ${quads[0]} ${quads.length > 1} ${depth} ${at}`,
        sheet,
      ]);
    }),
  );
}
