import { z } from 'zod';
import { knotFault, netSize } from '../formats/solid/patchChecks';
import type { Segmentation } from '../layout/pillow/faces';
import type { Mesh } from '../mesh/mesh';
import type { Partition, VolumeMap } from '../paper/volumeMap/map';
import { arrayOf, vectorSchema } from '../schemas';
import { orientationBetween } from '../spline/assemble';
import { knotsOf, type Solid } from '../spline/solid';
import type { SegmentResult } from '../stages/snapshots';

const reals = arrayOf<Float64Array>(Float64Array).refine((values) => values.every(Number.isFinite), 'is not finite');
const triples = reals.refine((values) => values.length % 3 === 0, 'is not a list of triples');
const indices = arrayOf<Uint32Array>(Uint32Array);
const bytes = arrayOf<Uint8Array>(Uint8Array);
const index = z.int().min(0);
const tripleOf = <T>(item: z.ZodType<T>): z.ZodType<[T, T, T]> => z.tuple([item, item, item]);

/** A measured figure, which may be infinite or NaN where a trial failed. */
export const figureSchema = z.custom<number>((value) => typeof value === 'number', 'expected a number');

const allBelow = (values: ArrayLike<number>, limit: number): boolean => {
  for (let at = 0; at < values.length; at++) if (values[at] >= limit) return false;
  return true;
};

/** Whether these are rows of `width` numbers of vertices that `positions` has. */
const areCells = (cells: Uint32Array, width: number, positions: Float64Array): boolean =>
  cells.length % width === 0 && allBelow(cells, positions.length / 3);

/** Adds rules that relate a value's fields. Each may rely on the fields' own rules, and on those before it. */
function withRules<T>(schema: z.ZodType<T>, rules: Record<string, (value: T) => boolean>): z.ZodType<T> {
  return schema.check(({ value, issues }) => {
    const broken = issues.length === 0 && Object.keys(rules).find((message) => !rules[message](value));
    if (broken) issues.push({ code: 'custom', message: broken, input: value });
  });
}

export const meshSchema = withRules<Mesh>(
  z.object({
    positions: triples,
    triangles: indices,
    tetrahedra: indices,
    triangleLabels: arrayOf<Int32Array>(Int32Array),
    labelNames: z.record(z.string().regex(/^-?\d+$/), z.string()),
    otherCells: triples.optional(),
  }),
  {
    'a triangle names a missing vertex': (mesh) => areCells(mesh.triangles, 3, mesh.positions),
    'a tetrahedron names a missing vertex': (mesh) => areCells(mesh.tetrahedra, 4, mesh.positions),
    'needs one label per triangle': (mesh) => 3 * mesh.triangleLabels.length === mesh.triangles.length,
  },
);

const side = z.object({ patch: index, side: index.max(5) });
const boundaries = z.array(z.object({ name: z.string(), sides: z.array(side) }));
const orientation = z.object({ axes: tripleOf(index.max(2)), sameSense: tripleOf(z.boolean()) });

export const solidSchema = withRules<Solid>(
  z.object({
    points: triples,
    knotVectors: z.array(z.object({ degree: index, knots: reals })),
    patches: z.array(z.object({ knotClasses: tripleOf(index), pointIds: indices })).min(1),
    interfaces: z.array(z.object({ first: side, second: side, orientation })),
    boundaries,
  }),
  {
    'a knot vector is invalid': ({ knotVectors }) => !knotVectors.some(knotFault),
    'a patch names a missing knot vector': ({ patches, knotVectors }) =>
      patches.every(({ knotClasses }) => allBelow(knotClasses, knotVectors.length)),
    'a control net does not match its knots': (solid) =>
      solid.patches.every(({ pointIds }, patch) => pointIds.length === netSize(knotsOf(solid, patch))),
    'a patch names a missing point': ({ patches, points }) =>
      patches.every(({ pointIds }) => areCells(pointIds, 1, points)),
    'a side names a missing patch': ({ patches, interfaces, boundaries }) =>
      [
        ...interfaces.flatMap(({ first, second }) => [first, second]),
        ...boundaries.flatMap(({ sides }) => sides),
      ].every(({ patch }) => patch < patches.length),
    'an interface joins sides that do not meet': (solid) =>
      solid.interfaces.length <= 3 * solid.patches.length &&
      solid.interfaces.every(({ first, second, orientation }) => {
        const found = orientationBetween(solid, first, second);
        return (
          found?.axes.join() === orientation.axes.join() && found.sameSense.join() === orientation.sameSense.join()
        );
      }),
  },
);

const segmentationSchema = withRules<Segmentation>(
  z.looseObject({
    source: z.enum(['labels', 'automatic', 'corners']),
    surface: z.object({ positions: triples, triangles: indices }),
    splits: indices,
    triangleFaces: bytes,
    corners: indices,
    borders: z.array(indices).length(12),
    cubeCoordinates: triples,
    faceNames: z.array(z.string()).length(6),
  }),
  {
    'a triangle names a missing vertex': ({ surface }) => areCells(surface.triangles, 3, surface.positions),
    'a split names a missing vertex': ({ splits, surface }) => areCells(splits, 2, surface.positions),
    'needs one of six faces per triangle': ({ triangleFaces, surface }) =>
      3 * triangleFaces.length === surface.triangles.length && allBelow(triangleFaces, 6),
    'needs eight corners': ({ corners, surface }) => corners.length === 8 && areCells(corners, 8, surface.positions),
    'a border names a missing vertex': ({ borders, surface }) =>
      borders.every((border) => border.length > 1 && areCells(border, 1, surface.positions)),
    'needs cube coordinates for each vertex': ({ cubeCoordinates, surface }) =>
      cubeCoordinates.length === surface.positions.length,
  },
);

export const segmentResultSchema: z.ZodType<SegmentResult> = z.looseObject({
  segmentation: segmentationSchema,
  candidates: z.array(
    z.looseObject({
      corners: triples.refine(({ length }) => length === 24, 'needs eight corners'),
      minScaledJacobian: figureSchema,
      rmsDistance: figureSchema,
    }),
  ),
  trial: solidSchema.optional(),
  finerTrial: solidSchema.optional(),
});

export const volumeMapSchema = withRules<VolumeMap>(
  z.looseObject({ positions: triples, cubeCoordinates: triples, tetrahedra: indices }),
  {
    'a tetrahedron names a missing vertex': (map) => areCells(map.tetrahedra, 4, map.positions),
    'needs cube coordinates for each vertex': (map) => map.cubeCoordinates.length === map.positions.length,
  },
);

export const partitionSchema = withRules<Partition>(
  z.looseObject({
    layout: z.object({
      cornerCoordinates: z.array(vectorSchema),
      blocks: z.array(z.object({ corners: z.array(index).length(8), knotClasses: tripleOf(index.max(255)) })).min(1),
      boundaries,
    }),
    vertexPatches: bytes,
    parameters: triples,
  }),
  {
    'a block names a missing corner': ({ layout }) =>
      layout.blocks.every(({ corners }) => allBelow(corners, layout.cornerCoordinates.length)),
    'a side names a missing block': ({ layout }) =>
      layout.boundaries.every(({ sides }) => sides.every(({ patch }) => patch < layout.blocks.length)),
    'a vertex names a missing block': ({ vertexPatches, layout }) => allBelow(vertexPatches, layout.blocks.length),
    'needs parameters for each vertex': ({ vertexPatches, parameters }) =>
      3 * vertexPatches.length === parameters.length,
  },
);
