import { sideVertices, type BlockComplex } from './blockComplex';
import { assess, type Assessment } from './defects';
import type { SampledFeatures } from './embedFeatures';
import { insertSheet, type Sheet } from './insertSheet';
import { quadOf } from './quadSurface';
import { columns, shells } from './sheets';
import { PADDING } from './tuning';

/** The sheets that might mend a complex's defects, by names that last while other sheets are inserted. */
type SheetSource = (assessment: Assessment) => [string, Sheet][];

const anySheets: SheetSource = (assessment) => [...shells(assessment), ...columns(assessment)];

/** The most that a sheet could gain: the defects of the quads that it touches, per block that it adds. */
function mostGain({ complex, surface, defects }: Assessment, { sides }: Sheet): number {
  const isCounted = new Uint8Array(defects.length);
  let sum = 0;
  for (const side of sides)
    for (const vertex of sideVertices(complex.blocks, side))
      for (const edge of surface.edgesFrom(vertex)) if (!isCounted[quadOf(edge)]++) sum += defects[quadOf(edge)];
  return sum / sides.length;
}

/** Inserts sheets while one removes more defects than it adds patches, the best per patch first. */
function insertGreedily(
  start: Assessment,
  source: SheetSource,
  features: SampledFeatures,
  thickest: number,
): Assessment {
  let present = start;
  // A sheet seldom gains from another, so only the one that was best before is tried again.
  const gains = new Map<string, number>();
  for (;;) {
    const sheets = new Map(source(present));
    const lastGain = (name: string): number => gains.get(name) ?? Number.MAX_VALUE;
    let best: { gain: number; result?: Assessment; name?: string } = { gain: 1 };
    for (const name of [...sheets.keys()].sort((a, b) => lastGain(b) - lastGain(a))) {
      if (best.result && lastGain(name) <= best.gain) break;
      const sheet = sheets.get(name)!;
      if (mostGain(present, sheet) <= best.gain) continue;
      const complex = insertSheet(present.complex, present.surface, sheet, thickest);
      const result = complex && assess(complex, features, present.worst);
      const gain = result ? (present.total - result.total) / sheet.sides.length : 0;
      gains.set(name, gain);
      if (gain > best.gain) best = { gain, result, name };
    }
    if (!best.result) return present;
    present = best.result;
  }
}

/**
 * Pads boxes where it helps: a smooth shape gets a whole shell, a bore gets a ring, and a box gets nothing (after Cherchi
 * et al., Selective Padding for Polycube-Based Hexahedral Meshing). The shells go in first, since a small sheet can be in
 * their way.
 * @param thickest of a sheet, in cells
 */
export function fullyPadded(boxes: BlockComplex, features: SampledFeatures, thickest: number): Assessment {
  const shelled = insertGreedily(assess(boxes, features, PADDING.worst.full), shells, features, thickest);
  return insertGreedily(shelled, anySheets, features, thickest);
}

/** Boxes with creases, padded leanly or fully; or both, where a lean layout saves many patches. */
export function paddings(boxes: BlockComplex, features: SampledFeatures, thickest: number): Assessment[] {
  const lean = insertGreedily(assess(boxes, features, PADDING.worst.lean), anySheets, features, thickest);
  if (boxes.blocks.length > PADDING.fullUpTo) return [lean];
  const full = fullyPadded(boxes, features, thickest);
  return full.complex.blocks.length - lean.complex.blocks.length < PADDING.leastSaved ? [full] : [lean, full];
}
