import { patchEvaluator, type PatchEvaluator } from '../../app/spline/evaluate';
import { axesOfSide, freeSides, stridesOf, type PatchInterface, type Solid } from '../../app/spline/solid';
import type { Witness } from '../../app/validity/proof';
import { cross, length, perAxis, pointAt, subtract, type Vector } from '../../app/vector';
import { fieldOf, type Field } from './field';
import { irregularEdges } from './patchGraph';
import { determinantOf, scaledJacobianOf, type JacobianMeasure } from './quantities';
import { cellAt, nodeCounts, parameterAt, sampleSolid, type SampleGrid, type SolidPoint } from './sampleGrid';
import { NO_VALUE } from './triangleMesh';
import { worstPointsOf } from './worstPoints';

export interface PatchSamples {
  sampleGrid: SampleGrid;
  fields: Record<JacobianMeasure, Field>;
  freeSides: number[];
  interfaces: PatchInterface[];
  /** The nodes on the free sides, and the area that each stands for. */
  boundary: { nodes: Uint32Array; areas: Float32Array };
  /** Of each of its free sides, by the side's number, in the model's units. */
  sideAreas: number[];
  irregularEdges: number[];
  /** The least scaled Jacobian that was found in it on the report's grid, and where. */
  least: number;
  worst: Vector;
}

/** All that the viewer derives from a solid once. Positions are in the unit frame; det J is in the model's units. */
export interface SampledSolid {
  solid: Solid;
  /** The model's length of 1 in the unit frame. */
  size: number;
  patches: PatchSamples[];
  /** Where the least scaled Jacobian was found. */
  worst: SolidPoint;
}

export const ALL_SIDES: readonly number[] = [0, 1, 2, 3, 4, 5];

function boundaryOf(sampleGrid: SampleGrid, sides: number[]): PatchSamples['boundary'] {
  const counts = nodeCounts(sampleGrid);
  const strides = stridesOf(counts);
  const [nodes, areas]: number[][] = [[], []];
  for (const side of sides) {
    const [first, second] = axesOfSide(side);
    for (let j = 0; j < counts[second]; j++)
      for (let i = 0; i < counts[first]; i++) {
        const node =
          (side & 1) * (counts[side >> 1] - 1) * strides[side >> 1] + i * strides[first] + j * strides[second];
        const across = (axis: number, at: number): Vector =>
          subtract(
            pointAt(sampleGrid.positions, at < counts[axis] - 1 ? node + strides[axis] : node),
            pointAt(sampleGrid.positions, at > 0 ? node - strides[axis] : node),
          );
        nodes.push(node);
        areas.push(length(cross(across(first, i), across(second, j))) / 4);
      }
  }
  return { nodes: Uint32Array.from(nodes), areas: Float32Array.from(areas) };
}

const areaOfSide = (sampleGrid: SampleGrid, side: number): number =>
  boundaryOf(sampleGrid, [side]).areas.reduce((sum, area) => sum + area);

export const parametersAt = ({ breaks }: SampleGrid, grid: Vector): Vector =>
  perAxis((axis) => parameterAt(breaks[axis], grid[axis]));

/** The measure at any parameter of a patch, from the spline itself. */
export function measureOf(
  evaluate: PatchEvaluator,
  measure: JacobianMeasure,
  size: number,
): (u: number, v: number, w: number) => number {
  return (u, v, w) =>
    measure === 'determinant' ? determinantOf(evaluate(u, v, w)) * size ** 3 : scaledJacobianOf(evaluate(u, v, w));
}

/** @param witness a place where the proof found det J <= 0 */
export function sample(solid: Solid, size: number, witness?: Witness): SampledSolid {
  const free = freeSides(solid);
  const irregular = irregularEdges(solid);
  const patches = sampleSolid(solid).map((sampleGrid, patch): PatchSamples => {
    const { scaledJacobian, determinant } = sampleGrid;
    determinant.forEach((value, node) => (determinant[node] = value * size ** 3));
    const sides = free.filter((side) => side.patch === patch).map(({ side }) => side);
    return {
      sampleGrid,
      fields: { scaledJacobian: fieldOf(sampleGrid, scaledJacobian), determinant: fieldOf(sampleGrid, determinant) },
      freeSides: sides,
      interfaces: solid.interfaces.filter(({ first, second }) => first.patch === patch || second.patch === patch),
      boundary: boundaryOf(sampleGrid, sides),
      sideAreas: ALL_SIDES.map((side) => (sides.includes(side) ? areaOfSide(sampleGrid, side) * size ** 2 : 0)),
      irregularEdges: irregular[patch],
      least: Infinity,
      worst: parametersAt(sampleGrid, [0, 0, 0]),
    };
  });
  const poorest = worstPointsOf(
    solid,
    patches.map(({ sampleGrid }) => sampleGrid),
    patches.map(({ fields }) => fields.scaledJacobian),
  );
  if (witness) poorest.push({ patch: witness.patch, parameters: witness.parameter });
  // These count towards their cells' least values, so a threshold finds a fold that lies between the sampleGrid's nodes.
  for (const { patch, parameters } of poorest) {
    const { sampleGrid, fields } = patches[patch];
    const frame = patchEvaluator(solid, patch)(...parameters);
    const cell = cellAt(sampleGrid, parameters);
    fields.determinant.cellLow[cell] = Math.min(fields.determinant.cellLow[cell], determinantOf(frame) * size ** 3);
    fields.scaledJacobian.cellLow[cell] = Math.min(fields.scaledJacobian.cellLow[cell], scaledJacobianOf(frame));
    if (scaledJacobianOf(frame) < patches[patch].least)
      Object.assign(patches[patch], { least: scaledJacobianOf(frame), worst: parameters });
  }
  const patch = patches.reduce((best, { least }, at) => (least < patches[best].least ? at : best), 0);
  return { solid, size, patches, worst: { patch, parameters: patches[patch].worst } };
}

/** xyz of every patch's boundary nodes, one patch after another. */
export function boundaryPoints(patches: readonly PatchSamples[]): Float32Array {
  const points = new Float32Array(3 * patches.reduce((sum, { boundary }) => sum + boundary.nodes.length, 0));
  let at = 0;
  for (const { sampleGrid, boundary } of patches)
    for (const node of boundary.nodes) for (let c = 0; c < 3; c++) points[at++] = sampleGrid.positions[3 * node + c];
  return points;
}

/** A field per patch that has values on the boundary alone. @param values one per point of `boundaryPoints` */
export function boundaryFields({ patches }: SampledSolid, values: ArrayLike<number>): Field[] {
  let next = 0;
  return patches.map(({ sampleGrid, boundary }) => {
    const nodeValues = new Float32Array(sampleGrid.volumes.length).fill(NO_VALUE);
    const weights = new Float32Array(nodeValues.length);
    boundary.nodes.forEach((node, at) => {
      nodeValues[node] = values[next++];
      weights[node] += boundary.areas[at];
    });
    return fieldOf(sampleGrid, nodeValues, weights);
  });
}

/** The node with the greatest `badness`, of those where the fields have a value. */
export function worstNode(
  { patches }: SampledSolid,
  fields: Field[],
  badness: (value: number, positions: Float32Array, node: number) => number,
): SolidPoint {
  let worst = { badness: -Infinity, patch: 0, node: 0 };
  fields.forEach(({ values }, patch) =>
    values.forEach((value, node) => {
      const own = value === NO_VALUE ? -Infinity : badness(value, patches[patch].sampleGrid.positions, node);
      if (own > worst.badness) worst = { badness: own, patch, node };
    }),
  );
  const { sampleGrid } = patches[worst.patch];
  const counts = nodeCounts(sampleGrid);
  const strides = stridesOf(counts);
  const grid = perAxis((axis) => (Math.floor(worst.node / strides[axis]) % counts[axis]) / sampleGrid.steps);
  return { patch: worst.patch, parameters: parametersAt(sampleGrid, grid) };
}
