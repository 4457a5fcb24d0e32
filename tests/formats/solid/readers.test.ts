import { describe, expect, test } from 'vitest';
import { assembleSolid } from '../../../app/spline/assemble';
import { patchEvaluator } from '../../../app/spline/evaluate';
import { pointAt } from '../../../app/vector';
import { contentOf, exportedText } from '../../export/solids';
import { clampedKnots, pipeQuarters } from '../../support/solids';
import {
  base64,
  checked,
  cubeAt,
  geometry,
  gismoFile,
  LINEAR,
  mappedPatch,
  MFEM_NODES,
  multiPatch,
  read,
  xml,
} from './files';

const content = (text: string) => contentOf(read(text).solid);
const [quarter] = pipeQuarters(1);
const folded = mappedPatch(([u, v, w]) => (u + v + w === 3 ? [2, -1, -1] : [3 + u, v, w]));

describe('G+Smo', () => {
  test('base64 gives the same patch as text', () => {
    expect(content(xml(geometry(quarter, 0, true)))).toEqual(contentOf(assembleSolid([quarter])));
    const single = `<coefs geoDim="3" format="b64float32">${base64(Float32Array.from(cubeAt(2).points))}<`;
    expect(content(gismoFile([cubeAt(0)]).replace(/<coefs[^<]*</, single))).toEqual(content(gismoFile([cubeAt(2)])));
  });

  test('fractions, generated knots, coordinates in columns and loose XML are read as G+Smo reads them', () => {
    const patch = cubeAt(0, [clampedKnots(2, [0.5]), LINEAR[1], LINEAR[2]]);
    const text = gismoFile([patch]);
    const columns = [0, 1, 2].map((x) => patch.points.filter((_, at) => at % 3 === x).join(' ')).join('\n');
    for (const variant of [
      text.replaceAll('0.25', '1/4'),
      text.replace(/degree="2">[^<]*/, `degree='2' mode="uniform" csize="4">`),
      text.replace(/<coefs[^<]*/, `<coefs order="coordinates" geoDim = "3">${columns}`),
      text.replace('0.25', '<!-- <coefs> --> <![CDATA[0.25]]>').replace('</patches>', '</patch>'),
    ])
      expect(content(variant)).toEqual(content(text));
  });

  test.each([
    [
      'in a second MultiPatch',
      xml(geometry(cubeAt(0), 4), geometry(folded, 9), multiPatch(4, 4), multiPatch(9, 9)),
      '9',
    ],
    ['in no MultiPatch', xml(geometry(cubeAt(0), 4), geometry(folded, 9), multiPatch(4, 4)), '9'],
    ['under a repeated id', xml(geometry(cubeAt(0), 4), geometry(folded, 4), multiPatch(4, 4)), '4 (Geometry 2 of 2)'],
    [
      'in another element',
      xml(geometry(cubeAt(0), 4), `<Pde>${geometry(folded)}</Pde>`),
      'without an id (Geometry 2 of 2)',
    ],
  ])('a fold %s is found', async (_, text, label) => {
    const { verdict, witness, patchLabels } = await checked(text);
    expect([verdict, witness!.patch, patchLabels[1]]).toEqual(['disproved', 1, label]);
  });

  test('surfaces and fields beside the volumes are left out, with a warning', () => {
    const field = geometry(cubeAt(0), 1).replace('geoDim="3"', 'geoDim="1"');
    const { solid, warnings } = read(xml(geometry(cubeAt(0), 0), field, '<Geometry type="TensorBSpline2"/>'));
    expect([solid.patches.length, warnings]).toEqual([1, ['Left out: 2 curves, surfaces or fields.']]);
  });
});

describe('MFEM\'s "knotvectors" form', () => {
  const expectBox = (text: string) => {
    const evaluate = patchEvaluator(read(text).solid, 0);
    for (const [u, v] of [
      [0.1, 0.9],
      [0.6, 0.4],
    ])
      pointAt(evaluate(u, v, 0.5), 0).forEach((value, x) => expect(value).toBeCloseTo([u, 2 * v, 1.5][x], 14));
  };

  test('mirrors the knots of an edge that is listed against the patch', () => {
    expectBox(MFEM_NODES);
    expect(read(MFEM_NODES).solid.boundaries[0]).toEqual({ name: '7', sides: [{ patch: 0, side: 5 }] });
  });

  test('takes nodes by coordinate', () => {
    const [head, nodes] = MFEM_NODES.split('Ordering: 1');
    const values = nodes.trim().split(/\s+/);
    expectBox(`${head}Ordering: 0\n${[0, 1, 2].flatMap((x) => values.filter((_, at) => at % 3 === x)).join('\n')}`);
  });

  test('numbers the edges itself if none is listed', () => {
    const inner = (z: number) => `0.25 0 ${z}  1 1.5 ${z}  0.25 2 ${z}  0 1.5 ${z}`;
    expectBox(
      MFEM_NODES.replace(/edges 12\n.*/, 'edges 0')
        .replace('0.25 1 1\n1 2', '0.75 1 1\n1 2')
        .replace(/^0.25 0 0.*/m, `${inner(0)} ${inner(3)}`),
    );
  });
});

test('Cartesian control points of MFEM are not divided by their weights', () => {
  const rows = [...quarter.weights!].map((weight, at) => `${pointAt(quarter.points, at).join(' ')} ${weight}`);
  const text = exportedText(assembleSolid([quarter]), 'mfem').replace(
    /controlpoints[^]*/,
    `controlpoints_cartesian\n${rows.join('\n')}`,
  );
  expect(content(text)).toEqual(contentOf(assembleSolid([quarter])));
});

test("splinepy's Bézier patches and base64", () => {
  const weights = new Float64Array(8).fill(2, 0, 4).fill(1, 4);
  const bezier = {
    SplineType: 'RationalBezier',
    dim: 3,
    degrees: [1, 1, 1],
    control_points: base64(cubeAt(0).points),
    weights: base64(weights),
  };
  const { solid, claims, warnings } = read(JSON.stringify({ SplineList: [{ ...bezier, degrees: [7] }, bezier] }));
  expect(contentOf(solid)).toEqual(contentOf(assembleSolid([{ ...cubeAt(0), weights }])));
  expect([claims.patchLabels, warnings.length]).toEqual([['1'], 1]);
});

test("GeoPDEs' older headers, with one dimension", () => {
  const text = exportedText(assembleSolid([cubeAt(0), cubeAt(1), cubeAt(2)]), 'geopdes');
  for (const comment of ['# nurbs geometry v.0.7\n', ''])
    expect(read(text.replace(/^.*\n3 /, comment))).toEqual(read(text));
});

test('curves in a .g2 file are left out, with a warning', () => {
  const text = exportedText(assembleSolid([cubeAt(0)]), 'g2');
  expect(read(`100 1 0 0\n3 0\n2 2\n0 0 1 1\n0 0 0\n1 1 1\n${text}`)).toEqual({
    ...read(text),
    warnings: ['Left out: 1 curve or surface.'],
  });
});

test.each([
  [xml('<Geometry type="THBSpline3"/>', geometry(cubeAt(0))), /hierarchical spline, of type "THBSpline3"/],
  [xml('<Geometry type="TensorNurbs2"/>'), /only curves, surfaces or fields \("TensorNurbs2"\)/],
  [gismoFile([cubeAt(0)]).replace('</Geometry>', '<transform/>$&'), /<transform>/],
  [gismoFile([{ ...quarter, weights: quarter.weights!.with(3, -1) }]), /Patch 0 has a weight of -1/],
  [gismoFile([{ ...quarter, weights: quarter.weights!.slice(1) }]), /17 weights, but its knots call for 18/],
  [xml(geometry(quarter, 0, true)).replace('B64Float64">', '$&!'), /base64 data is damaged/],
  [`<xml>${'<a>'.repeat(1e5)}`, /nested too deeply/],
  ['# LRSPLINE VOLUME\n', /an LR spline/],
  ['722 1 0 0\n3\n', /type 722 \(cylinder\)/],
  ['# nurbs mesh v.2.1\n2 3 1\n', /is a surface/],
  [MFEM_NODES.replace('NURBS mesh v1.1', 'NURBS NC-patch mesh v1.0'), /NC-patch/],
  [MFEM_NODES.replace('unitweights', 'periodic'), /a periodic mesh/],
  [MFEM_NODES.replace('vertices 8', 'vertices 2000000000'), /no room for 2000000010 nodes/],
  [
    MFEM_NODES.replace(/^1 [23] 0 0.*/gm, `1 300 0 ${[...Array(300).keys()].join(' ')} 299`),
    /limit of 20 million control points/,
  ],
  ['\0\x12\x7b\xa3', /a PetIGA file/],
  ['*KEYWORD\n*NODE', /an LS-DYNA deck/],
])('what is not read is refused by its name (%#)', (text, cause) => expect(() => read(text)).toThrow(cause));
