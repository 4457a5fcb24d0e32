import { InputError } from '../../errors';
import { asMesh, joinSurfaces } from '../../mesh/bodies';
import { centreOf } from '../../mesh/cells';
import type { LabelledSurface } from '../../mesh/mesh';
import { formatPoint } from '../../mesh/problems';
import { boundingBox } from '../../vector';
import { distinctNames, listSome } from '../../words';
import type { MeshFile } from '../mesh/readMesh';
import type { CadFile } from './cadFile';
import { closeShapes, type NamedSurface, type SortedShapes } from './closeShapes';
import type { Shape } from './shapes';
import { endsOf, openEdges } from './stitch';

/** The largest distance from a triangle to its face: as a share of the mean side of the model's box, or in millimetres. */
export type Deflection = { share: number } | { millimetres: number };

export interface Tessellation {
  shapes: Shape[];
  /** The first error that Open CASCADE printed. */
  complaint?: string;
}

export type Tessellate = (file: CadFile, deflection: Deflection) => Promise<Tessellation>;

const DEFLECTION_PER_TOLERANCE = 1 / 5;
/** Over the diagonal. The triangles of a doubly curved face grow in number as one over the deflection. */
const DEFLECTIONS = { least: 2e-6, most: 1e-3 };
/** A second reading triangulates the large bodies too, so it is at most this much finer than the first. */
const MOST_REFINEMENT = 16;
/** Two faces' chords of one curve may each be a deflection from it. */
const GAP_PER_DEFLECTION = 2;

const diagonalOf = ({ positions }: LabelledSurface): number => boundingBox(positions).diagonal;
const facesOf = (labels: Iterable<number>): number[] => [...new Set(labels)].sort((a, b) => a - b);
const listFaces = (faces: number[]): string =>
  faces.length === 1 ? `face ${faces[0]}` : `faces ${listSome(faces.map(String))}`;

function whyNoSolid({ name }: CadFile, open: NamedSurface[]): string {
  const surface = joinSurfaces(open);
  const edges = openEdges(surface);
  if (edges.length === 0)
    return `${name} has no solid: no faces could be read from it. Export the model as a solid, with all its parts in one file.`;
  const faces = facesOf(Array.from(edges, (edge) => surface.triangleLabels[Math.floor(edge / 3)]));
  const place = formatPoint(centreOf(surface.positions, endsOf(surface, edges[0])));
  return (
    `${name} has no solid: its faces do not close. It is open along ${listFaces(faces)}; look near ${place}. ` +
    'Sew or thicken the faces in the CAD system, and export a solid.'
  );
}

/** A body that is much smaller than its assembly is triangulated again, since its tolerance is a share of its own size. */
async function refineSmall(
  bodies: NamedSurface[],
  share: number,
  diagonal: number,
  readAt: (millimetres: number) => Promise<SortedShapes>,
): Promise<NamedSurface[]> {
  // The mean side of a box is at most its diagonal over the root of 3.
  const small = bodies.filter((body) => diagonalOf(body) < diagonal / Math.sqrt(3));
  if (small.length === 0) return bodies;
  const least = small.reduce((least, body) => Math.min(least, diagonalOf(body)), diagonal);
  const { closed } = await readAt(share * Math.max(least, diagonal / MOST_REFINEMENT));
  const keyOf = ({ triangleLabels }: NamedSurface): string => facesOf(triangleLabels).join();
  const finer = new Map(closed.map((body) => [keyOf(body), body]));
  return bodies.map((body) => (small.includes(body) && finer.get(keyOf(body))) || body);
}

/**
 * A CAD file as a surface in millimetres, with a label for each face.
 * @param tolerance of the fit to come
 * @throws InputError when the file has no solid
 */
export async function readCad(file: CadFile, tolerance: number, tessellate: Tessellate): Promise<MeshFile> {
  const { name, format, unit, hasSurfaces } = file;
  const share = Math.min(DEFLECTIONS.most, Math.max(DEFLECTIONS.least, DEFLECTION_PER_TOLERANCE * tolerance));
  const { shapes, complaint } = await tessellate(file, { share });
  const damage =
    complaint &&
    `Passed over a fault in ${name}, so part of the model may be missing. The CAD reader says: ${complaint}.`;
  const diagonal = diagonalOf(joinSurfaces(shapes));
  const reach = GAP_PER_DEFLECTION * share * diagonal;
  const { closed, open, stitched } = closeShapes(shapes, reach, hasSurfaces);
  if (closed.length === 0) throw new InputError([whyNoSolid(file, open), damage].filter(Boolean).join('\n'));

  const solids = await refineSmall(closed, share, diagonal, async (millimetres) =>
    closeShapes((await tessellate(file, { millimetres })).shapes, reach, hasSurfaces),
  );
  // In a file of solids alone, an open shape is a damaged solid. It stays, as a part that cannot be fitted.
  const [bodies, leftOut] = hasSurfaces ? [solids, open] : [[...solids, ...open], []];
  const names = distinctNames(bodies.map(({ name }) => name));
  const repairs = [
    damage,
    stitched && `Sewed the loose faces of ${name}, across gaps of less than ${Number(reach.toPrecision(2))} mm.`,
    leftOut.length > 0 &&
      `Left out ${listFaces(facesOf(joinSurfaces(leftOut).triangleLabels))} of ${name}, as no part of a closed solid.`,
  ].filter((repair) => typeof repair === 'string');
  const mesh = {
    ...asMesh(joinSurfaces(bodies)),
    isCad: true,
    bodies: bodies.map(({ triangleLabels }, body) => ({ name: names[body], labels: facesOf(triangleLabels) })),
    labelColours: Object.fromEntries(shapes.flatMap(({ colours }) => Object.entries(colours))),
    unit,
    repairs,
  };
  return { name, format, mesh };
}
