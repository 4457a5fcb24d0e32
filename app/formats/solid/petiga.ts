import { concatenate } from '../../arrays';
import { knotsOf, type Solid } from '../../spline/solid';
import { pointAt, scale } from '../../vector';

const IGA_FILE_ID = 1211299;
const VECTOR_FILE_ID = 1211214;
const HAS_GEOMETRY = 1;

// PETSc's files are big-endian. These widths are those of its default build.

function integers(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, at) => view.setInt32(4 * at, value));
  return new Uint8Array(view.buffer);
}

function reals(values: Float64Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  values.forEach((value, at) => view.setFloat64(8 * at, value));
  return new Uint8Array(view.buffer);
}

/** One file per patch. */
export function writePetiga(solid: Solid): Uint8Array[] {
  return solid.patches.map(({ pointIds, weights }, patch) => {
    const weighted = new Float64Array(4 * pointIds.length);
    pointIds.forEach((id, at) => {
      const weight = weights?.[at] ?? 1;
      weighted.set([...scale(pointAt(solid.points, id), weight), weight], 4 * at);
    });
    return concatenate(Uint8Array, [
      integers(IGA_FILE_ID, HAS_GEOMETRY, 3),
      ...knotsOf(solid, patch).flatMap(({ degree, knots }) => [integers(degree, knots.length), reals(knots)]),
      integers(3, VECTOR_FILE_ID, weighted.length),
      reals(weighted),
    ]);
  });
}
