import { concatenate } from '../../arrays';
import { bodiesOf, bodyOfPatch } from '../../spline/bodies';
import { patchEvaluator } from '../../spline/evaluate';
import { CORNERS } from '../../spline/hexahedron';
import type { KnotVector } from '../../spline/knots';
import { evenStencils, NodeGrid, type Stencil } from '../../spline/nodeGrid';
import { inOwnUnit } from '../../spline/scale';
import { isRational, knotsOf, type Solid } from '../../spline/solid';
import { extractionOf } from '../../validity/spanTable';
import { cross, dot, normalize, perAxis, pointAt, type Triple } from '../../vector';
import { escapeXml, oneLine, TextWriter } from './text';

const BEZIER_HEXAHEDRON = 79;
const BETWEEN = -1;

/** So many boundaries also get an array of their own, which is the easiest to colour by. */
const FLAGGED_BOUNDARIES = 6;

/** The pieces of a cell in VTK's order: corners, edges, faces, interior. Per axis: 0 the start, 1 the end, or between. */
const PIECES: readonly number[][] = [
  ...CORNERS,
  ...[0, 1].flatMap((w) => [
    [BETWEEN, 0, w],
    [1, BETWEEN, w],
    [BETWEEN, 1, w],
    [0, BETWEEN, w],
  ]),
  ...CORNERS.slice(0, 4).map(([u, v]) => [u, v, BETWEEN]),
  ...[0, 1, 2, 3, 4, 5].map((side) => perAxis((axis) => (axis === side >> 1 ? side & 1 : BETWEEN))),
  [BETWEEN, BETWEEN, BETWEEN],
];

/** (i, j, k) of a cell's points, in VTK's order. */
function pointOrder(degrees: Triple<number>): Triple<number>[] {
  return PIECES.flatMap((piece) => {
    const [is, js, ks] = degrees.map((degree, axis) =>
      piece[axis] === BETWEEN ? Array.from({ length: degree - 1 }, (_, at) => at + 1) : [piece[axis] * degree],
    );
    return ks.flatMap((k) => js.flatMap((j) => is.map((i): Triple<number> => [i, j, k])));
  });
}

const bezierStencils = (vector: KnotVector): Stencil[] =>
  evenStencils(vector, vector.degree, (span, step) => extractionOf(vector, span, vector.degree)[step]);

/** At the parameters that a patch's Bézier points stand for, u fastest. */
function scaledJacobians(solid: Solid, patch: number, [us, vs, ws]: Triple<Stencil[]>): Float32Array {
  const evaluate = patchEvaluator(solid, patch);
  const values = new Float32Array(us.length * vs.length * ws.length);
  let at = 0;
  for (const w of ws)
    for (const v of vs)
      for (const u of us) {
        const jet = evaluate(u.parameter, v.parameter, w.parameter);
        const [a, b, c] = perAxis((axis) => normalize(pointAt(jet, axis + 1)));
        values[at++] = dot(a, cross(b, c));
      }
  return values;
}

interface Cell {
  patch: number;
  degrees: Triple<number>;
  nodes: Int32Array;
  least: number;
  /** Bit s is set if the cell touches side s of its patch. */
  sides: number;
}

interface BezierMesh {
  positions: Float64Array;
  /** Per node: the least scaled Jacobian that any patch has there, and the weight. */
  nodeValues: Float32Array;
  nodeWeights: Float64Array;
  cells: Cell[];
}

function bezierCells(solid: Solid): BezierMesh {
  const nodeGrid = new NodeGrid(solid, bezierStencils);
  const grids = nodeGrid.fill();
  const { positions } = nodeGrid;
  const nodeValues = new Float32Array(positions.length / 3).fill(1);
  const nodeWeights = new Float64Array(nodeValues.length);
  const scaled = inOwnUnit(solid).solid;
  const cells: Cell[] = [];
  grids.forEach((grid, patch) => {
    nodeGrid.weightsOf(patch)?.forEach((weight, at) => (nodeWeights[grid[at]] = weight));
    const values = scaledJacobians(scaled, patch, nodeGrid.stencils[patch]);
    grid.forEach((node, at) => (nodeValues[node] = Math.min(nodeValues[node], values[at])));
    const counts = nodeGrid.countsOf(patch);
    const degrees = perAxis((axis) => knotsOf(solid, patch)[axis].degree);
    const offsetOf = ([i, j, k]: number[]): number => i + counts[0] * (j + counts[1] * k);
    const offsets = Int32Array.from(pointOrder(degrees), offsetOf);
    for (let k = 0; k < counts[2] - 1; k += degrees[2])
      for (let j = 0; j < counts[1] - 1; j += degrees[1])
        for (let i = 0; i < counts[0] - 1; i += degrees[0]) {
          const first = offsetOf([i, j, k]);
          const ends = [i, j, k].flatMap((from, axis) => [from === 0, from + degrees[axis] === counts[axis] - 1]);
          cells.push({
            patch,
            degrees,
            nodes: offsets.map((offset) => grid[first + offset]),
            least: offsets.reduce((least, offset) => Math.min(least, values[first + offset]), 1),
            sides: ends.reduce((bits, touches, side) => bits | (Number(touches) << side), 0),
          });
        }
  });
  return { positions, nodeValues, nodeWeights, cells };
}

type DataArray = Float64Array | Float32Array | Int32Array | Uint8Array;

const bytesOf = (values: ArrayBufferView): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

function writeBinary(out: TextWriter, values: ArrayBufferView): void {
  out.base64(concatenate(Uint8Array, [bytesOf(Uint32Array.of(values.byteLength)), bytesOf(values)]));
  out.lines('');
}

function writeArray(out: TextWriter, name: string, values: DataArray, components = 1): void {
  const type = values[Symbol.toStringTag].replace('Array', '').replace('Uint', 'UInt');
  out.lines(`<DataArray type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}" format="binary">`);
  writeBinary(out, values);
  out.lines('</DataArray>');
}

/** Six per cell: for each of its sides the number of the boundary that it lies on, from 1, or else 0. */
function boundaryNumbers({ patches, boundaries }: Solid, cells: Cell[]): Int32Array {
  const ofPatches = new Int32Array(6 * patches.length);
  boundaries.forEach(({ sides }, at) => sides.forEach(({ patch, side }) => (ofPatches[6 * patch + side] ||= at + 1)));
  const numbers = new Int32Array(6 * cells.length);
  cells.forEach(({ patch, sides }, cell) => {
    for (let side = 0; side < 6; side++)
      if ((sides >> side) & 1) numbers[6 * cell + side] = ofPatches[6 * patch + side];
  });
  return numbers;
}

function writeNames(out: TextWriter, array: string, named: readonly { name: string }[]): void {
  out.lines(`<Array type="String" Name="${array}" NumberOfTuples="${named.length}" format="binary">`);
  writeBinary(out, new TextEncoder().encode(named.map(({ name }) => `${oneLine(name)}\0`).join('')));
  out.lines('</Array>');
}

/** One Bézier hexahedron per knot cell, so the geometry is the spline's own. */
export function writeVtk(solid: Solid): Uint8Array {
  const { positions, nodeValues, nodeWeights, cells } = bezierCells(solid);
  const out = new TextWriter();
  const perCell = (name: string, Type: { from(values: number[]): DataArray }, value: (cell: Cell) => number): void =>
    writeArray(out, name, Type.from(cells.map(value)));

  // Below version 2.1 the reader silently exchanges two edges of every cell.
  out.lines('<?xml version="1.0"?>', '<VTKFile type="UnstructuredGrid" version="2.2" byte_order="LittleEndian">');
  out.lines('<UnstructuredGrid>');
  const bodies = bodiesOf(solid);
  if (solid.boundaries.length > 0) {
    out.lines('<FieldData>');
    writeNames(out, 'boundaryNames', solid.boundaries);
    if (bodies.length > 0) writeNames(out, 'bodyNames', bodies);
    out.lines('</FieldData>');
  }
  out.lines(`<Piece NumberOfPoints="${nodeValues.length}" NumberOfCells="${cells.length}">`);
  out.lines(`<PointData Scalars="scaledJacobian"${isRational(solid) ? ' RationalWeights="RationalWeights"' : ''}>`);
  if (isRational(solid)) writeArray(out, 'RationalWeights', nodeWeights);
  writeArray(out, 'scaledJacobian', nodeValues);
  out.lines('</PointData>', '<CellData HigherOrderDegrees="HigherOrderDegrees">');
  perCell('minScaledJacobian', Float32Array, ({ least }) => least);
  perCell('patch', Int32Array, ({ patch }) => patch);
  if (bodies.length > 0) perCell('body', Int32Array, ({ patch }) => bodyOfPatch(bodies, patch) + 1);
  writeArray(out, 'boundary', boundaryNumbers(solid, cells), 6);
  solid.boundaries.slice(0, FLAGGED_BOUNDARIES).forEach(({ name, sides }, at) => {
    const bits = new Uint8Array(solid.patches.length);
    for (const { patch, side } of sides) bits[patch] |= 1 << side;
    perCell(`boundary ${at + 1} ${name}`, Uint8Array, (cell) => Number((cell.sides & bits[cell.patch]) > 0));
  });
  writeArray(out, 'HigherOrderDegrees', Int32Array.from(cells.flatMap(({ degrees }) => degrees)), 3);
  out.lines('</CellData>', '<Points>');
  writeArray(out, 'Points', positions, 3);
  out.lines('</Points>', '<Cells>');
  writeArray(
    out,
    'connectivity',
    concatenate(
      Int32Array,
      cells.map(({ nodes }) => nodes),
    ),
  );
  let end = 0;
  perCell('offsets', Int32Array, ({ nodes }) => (end += nodes.length));
  perCell('types', Uint8Array, () => BEZIER_HEXAHEDRON);
  out.lines('</Cells>', '</Piece>', '</UnstructuredGrid>', '</VTKFile>');
  return out.bytes();
}
