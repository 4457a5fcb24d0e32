import { readSolidFile } from '../../../app/formats/solid/readSolid';
import type { LoosePatch } from '../../../app/spline/assemble';
import type { KnotVector } from '../../../app/spline/knots';
import { perAxis, type Triple, type Vector } from '../../../app/vector';
import { checkFile } from '../../../main/pipeline/check';
import { inlineRunner } from '../../support/runners';
import { clampedKnots, patchSolid } from '../../support/solids';

export const read = (text: string) => readSolidFile(new TextEncoder().encode(text), 'the file');
export const checked = (text: string) => checkFile(read(text), inlineRunner);

export const LINEAR = perAxis(() => clampedKnots(1));

export const mappedPatch = (
  place: (at: Vector, index: Vector) => Vector,
  knotVectors: Triple<KnotVector> = LINEAR,
): LoosePatch => ({
  knotVectors,
  points: patchSolid(knotVectors, place).points,
});

/** A unit cube that starts at x. */
export const cubeAt = (x: number, knotVectors = LINEAR) => mappedPatch(([u, v, w]) => [x + u, v, w], knotVectors);

export const base64 = (values: Float64Array | Float32Array) => Buffer.from(values.buffer).toString('base64');

export function geometry({ knotVectors, points, weights }: LoosePatch, id?: number, isBinary = false) {
  const list = (tag: string, attributes: string, values: Float64Array) =>
    `<${tag} ${attributes}${isBinary ? ` format="B64Float64">${base64(values)}` : `>${values.join(' ')}`}</${tag}>\n`;
  const bases = knotVectors.map(
    ({ degree, knots }) => `<Basis>${list('KnotVector', `degree="${degree}"`, knots)}</Basis>`,
  );
  const basis = `<Basis>${bases.join('')}</Basis>`;
  return (
    `<Geometry type="${weights ? 'TensorNurbs3' : 'TensorBSpline3'}"${id === undefined ? '' : ` id="${id}"`}>\n` +
    `${weights ? `<Basis>${list('weights', '', weights)}${basis}</Basis>` : basis}${list('coefs', 'geoDim="3"', points)}</Geometry>\n`
  );
}

export const multiPatch = (first: number, last: number, interfaces = '') =>
  `<MultiPatch parDim="3"><patches type="id_range">${first} ${last}</patches><interfaces>${interfaces}</interfaces></MultiPatch>\n`;

export const xml = (...elements: string[]) => `<xml>\n${elements.join('')}</xml>\n`;

/** One MultiPatch of all the patches, with ids from 0. */
export const gismoFile = (patches: LoosePatch[], interfaces = '') =>
  xml(...patches.map((patch, id) => geometry(patch, id)), multiPatch(0, patches.length - 1, interfaces));

/** A box of 1 x 2 x 3 with nodes at x = 0.25 and y = 1.5. The edges along v are listed against it, and some fall. */
export const MFEM_NODES = `MFEM NURBS mesh v1.1
dimension 3
elements 1
1 5 1 0 2 3 4 5 6 7
boundary 1
7 3 4 5 6 7
edges 12
0 1 0  0 3 2  0 4 5  0 7 6  1 3 1  1 2 0  1 7 4  1 6 5  2 1 4  2 0 5  2 2 6  2 3 7
vertices 8
knotvectors 3
1 3 0 0 0.25 1 1
1 3 0 0 0.25 1 1
1 2 0 0 1 1
spacing 1
0 1 3 1 1 0 1 10.0
unitweights
FiniteElementSpace
FiniteElementCollection: NURBS1
VDim: 3
Ordering: 1
1 0 0  0 0 0  1 2 0  0 2 0  0 0 3  1 0 3  1 2 3  0 2 3
0.25 0 0  0.25 2 0  0.25 0 3  0.25 2 3  0 1.5 0  1 1.5 0  0 1.5 3  1 1.5 3
0.25 1.5 0  0.25 1.5 3
`;
