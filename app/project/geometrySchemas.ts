import { z } from 'zod';
import { knotFault, netSize } from '../formats/solid/patchChecks';
import type { PolycubeCandidate } from '../layout/candidate';
import { CORNERS, CUBE_EDGES, FACES } from '../layout/pillow/cube';
import type { Segmentation } from '../layout/pillow/faces';
import type { Mesh, Surface } from '../mesh/mesh';
import type { Constraints } from '../optimise/constraints';
import type { Partition, VolumeMap } from '../paper/volumeMap/map';
import { arrayOf, vectorSchema } from '../schemas';
import { orientationBetween } from '../spline/assemble';
import { knotsOf, type Solid } from '../spline/solid';
import type { Polycube, SegmentResult } from '../stages/snapshots';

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
    splitCells: z.int().min(0).optional(),
    isCad: z.boolean().optional(),
    bodies: z
      .array(z.object({ name: z.string(), labels: z.array(z.int()).min(1) }))
      .min(1)
      .optional(),
    labelColours: z.record(z.string().regex(/^-?\d+$/), z.string().regex(/^#[0-9a-f]{6}$/)).optional(),
    hasMaterialLabels: z.boolean().optional(),
    repairs: z.array(z.string()).optional(),
    unit: z.string().optional(),
  }),
  {
    'a triangle names a missing vertex': (mesh) => areCells(mesh.triangles, 3, mesh.positions),
    'a tetrahedron names a missing vertex': (mesh) => areCells(mesh.tetrahedra, 4, mesh.positions),
    'a label belongs to no body': ({ bodies, triangleLabels }) => {
      const owned = new Set(bodies?.flatMap(({ labels }) => labels));
      return !bodies || triangleLabels.every((label) => owned.has(label));
    },
    'needs one label per triangle': (mesh) => 3 * mesh.triangleLabels.length === mesh.triangles.length,
  },
);

export const surfaceSchema = withRules<Surface>(z.object({ positions: triples, triangles: indices }), {
  'a triangle names a missing vertex': ({ positions, triangles }) => areCells(triangles, 3, positions),
});

const side = z.object({ patch: index, side: index.max(5) });
const boundaries = z.array(z.object({ name: z.string(), sides: z.array(side) }));
const orientation = z.object({ axes: tripleOf(index.max(2)), sameSense: tripleOf(z.boolean()) });

export const solidSchema = withRules<Solid>(
  z.object({
    points: triples,
    knotVectors: z.array(z.object({ degree: index, knots: reals })),
    patches: z.array(z.object({ knotClasses: tripleOf(index), pointIds: indices, weights: reals.optional() })).min(1),
    interfaces: z.array(z.object({ first: side, second: side, orientation })),
    boundaries,
  }),
  {
    'a knot vector is invalid': ({ knotVectors }) => !knotVectors.some(knotFault),
    'a patch names a missing knot vector': ({ patches, knotVectors }) =>
      patches.every(({ knotClasses }) => allBelow(knotClasses, knotVectors.length)),
    'a control net does not match its knots': (solid) =>
      solid.patches.every(({ pointIds }, patch) => pointIds.length === netSize(knotsOf(solid, patch))),
    'a rational patch needs one positive weight per control point': ({ patches }) =>
      patches.every(
        ({ pointIds, weights }) => !weights || (weights.length === pointIds.length && weights.every((w) => w > 0)),
      ),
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

export const segmentationSchema = withRules<Segmentation>(
  z.looseObject({
    source: z.enum(['labels', 'automatic', 'corners']),
    surface: surfaceSchema,
    splits: indices,
    triangleFaces: bytes,
    corners: indices,
    borders: z.array(indices).length(CUBE_EDGES.length),
    cubeCoordinates: triples,
    faceNames: z.array(z.string()).length(FACES.length),
  }),
  {
    'a split names a missing vertex': ({ splits, surface }) => areCells(splits, 2, surface.positions),
    'needs one of six faces per triangle': ({ triangleFaces, surface }) =>
      3 * triangleFaces.length === surface.triangles.length && allBelow(triangleFaces, FACES.length),
    'needs eight corners': ({ corners, surface }) =>
      corners.length === CORNERS.length && areCells(corners, 1, surface.positions),
    'a border names a missing vertex': ({ borders, surface }) =>
      borders.every((border) => border.length > 1 && areCells(border, 1, surface.positions)),
    'needs cube coordinates for each vertex': ({ cubeCoordinates, surface }) =>
      cubeCoordinates.length === surface.positions.length,
  },
);

const patchCorner = z.looseObject({ patch: index, corner: index.max(7) });

const constraintsSchema: z.ZodType<Constraints> = z.looseObject({
  curves: z.array(patchCorner.extend({ axis: index.max(2), path: triples, held: bytes })),
  corners: z.array(patchCorner.extend({ position: vectorSchema })),
  planes: z.array(side.extend({ plane: z.array(z.number()).length(4) })),
  creases: reals.refine(({ length }) => length % 6 === 0, 'is not a list of points with normals').optional(),
});

const polycubeCandidateSchema = withRules<PolycubeCandidate>(
  z.looseObject({
    reference: solidSchema,
    net: triples,
    constraints: constraintsSchema,
    missed: z.object({ creases: z.number(), borders: index }).optional(),
    straightened: surfaceSchema,
  }),
  {
    'the net does not match the layout': ({ net, reference }) => net.length === reference.points.length,
    'a constraint names a missing patch': ({ constraints: { curves, corners, planes }, reference }) =>
      [...curves, ...corners, ...planes].every(({ patch }) => patch < reference.patches.length),
  },
);

const trialFigures = z.looseObject({ minScaledJacobian: figureSchema, rmsDistance: figureSchema });

const polycubeSchema: z.ZodType<Polycube> = z.looseObject({
  candidate: polycubeCandidateSchema,
  untangled: solidSchema.optional(),
  trial: trialFigures
    .extend({ solid: solidSchema, maxDistance: figureSchema, crosses: z.boolean().optional(), merit: figureSchema })
    .optional(),
});

export const placementSchema = trialFigures.extend({
  corners: triples.refine(({ length }) => length === 3 * CORNERS.length, 'needs eight corners'),
});

export const segmentResultSchema = withRules<SegmentResult>(
  z.looseObject({
    segmentation: segmentationSchema.optional(),
    candidates: z.array(placementSchema),
    trial: solidSchema.optional(),
    finerTrial: solidSchema.optional(),
    trialDistance: figureSchema.optional(),
    polycubes: z.array(polycubeSchema).optional(),
    chosenPolycube: index.optional(),
  }),
  {
    'the chosen layout is missing': ({ chosenPolycube, polycubes = [] }) => (chosenPolycube ?? -1) < polycubes.length,
  },
);

export const volumeMapSchema = withRules<VolumeMap>(
  z.looseObject({
    positions: triples,
    cubeCoordinates: triples,
    tetrahedra: indices,
    lattice: z.looseObject({ grid: solidSchema, anchors: triples }).optional(),
  }),
  {
    'a tetrahedron names a missing vertex': (map) => areCells(map.tetrahedra, 4, map.positions),
    'needs cube coordinates for each vertex': (map) => map.cubeCoordinates.length === map.positions.length,
    'needs an anchor for each node': ({ lattice }) => lattice?.anchors.length === lattice?.grid.points.length,
  },
);

export const partitionSchema = withRules<Partition>(
  z.looseObject({
    layout: z.object({
      cornerCoordinates: z.array(vectorSchema),
      blocks: z.array(z.object({ corners: z.array(index).length(8), knotClasses: tripleOf(index) })).min(1),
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
