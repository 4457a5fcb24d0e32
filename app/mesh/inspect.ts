import { add, boundingBox, pointAt, scale } from '../vector';
import { counted, listSome } from '../words';
import { asMesh, repairBodies } from './bodies';
import { boundaryTopology } from './boundaryTopology';
import { withBoundaryFirst, withSortedVertices } from './canonicalOrder';
import { closeCracks } from './cracks';
import type { Inspection, MeshProblem } from './inspection';
import { countLabels } from './labels';
import { lostNames } from './lostNames';
import { mendPart, withCrossings } from './mendPart';
import type { Body, LabelledSurface, Mesh } from './mesh';
import type { RepairedMesh } from './parts';
import { MOST_LISTED, problem, refusal } from './problems';
import { repairSurface } from './repairSurface';
import { repairVolume } from './repairVolume';
import { wrapPart } from './wrapPart';

export interface Mending {
  /** False refuses a mesh whose shape a repair would change. Default: true. */
  repair?: boolean;
  /** Takes a new closed surface round the mesh in its place, whatever `repair` says. */
  wrap?: boolean;
}

export interface MeshChoice extends Mending {
  /** Which part of the mesh to take, from 1, the largest first. */
  part?: number;
}

export interface Examination {
  inspection: Inspection;
  /** The boundary, to show whether or not it can be fitted. */
  surface: LabelledSurface;
  /** Absent when the mesh is not fittable. */
  body?: Body;
}

/** Repairs what is safe to repair, and finds out whether the mesh can be fitted. Leaves `mesh` as it is. */
export function examineMesh(mesh: Mesh, { part, repair = true, wrap = false }: MeshChoice = {}): Examination {
  const kind = mesh.tetrahedra.length > 0 || mesh.otherCells ? 'volume' : 'surface';
  const repairKind = kind === 'volume' ? repairVolume : mesh.bodies ? repairBodies : repairSurface;
  let repaired = repairKind(withSortedVertices(mesh), part);
  const isOnePart = repaired.parts === 1 || part !== undefined;
  if (wrap && !mesh.otherCells) repaired = wrapPart(repaired, isOnePart);
  else if (kind === 'surface' && isOnePart) repaired = mendPart(repaired);
  // The bodies of an assembly may touch or overlap.
  else if (kind === 'surface' && !mesh.bodies) repaired = withCrossings(repaired);
  const { volume, parts, partList } = repaired;
  const defects = repair || wrap ? [] : (repaired.defects ?? []);
  const lost = lostNames(mesh, repaired.boundary, parts > 1 ? part : undefined);
  const repairs = [...(mesh.repairs ?? []), ...(defects.length > 0 ? [] : repaired.repairs), ...lost];
  const sorted = withBoundaryFirst(repaired.boundary, repaired.tetrahedra);
  const { triangles, triangleLabels, boundaryVertexCount } = sorted;
  const surface = { positions: sorted.positions.slice(0, 3 * boundaryVertexCount), triangles, triangleLabels };
  const { problems: boundaryProblems, ...topology } = boundaryTopology(surface);
  if (defects.some(({ kind }) => kind === 'open' || kind === 'nonManifold')) topology.genus = null;
  if (defects.some(({ kind }) => kind === 'nonManifold')) topology.manifold = false;
  const problems = [...contentProblems(mesh, repaired, part), ...repaired.problems, ...boundaryProblems, ...defects];
  const { low, high } = boundingBox(triangles.length > 0 ? surface.positions : [0, 0, 0]);
  const labels = [...countLabels(triangleLabels)]
    .sort(([a], [b]) => a - b)
    .map(([label, count]) => ({ label, name: mesh.labelNames[label] ?? null, triangles: count }));
  const inspection: Inspection = {
    kind,
    vertices: sorted.positions.length / 3,
    tetrahedra: sorted.tetrahedra.length / 4,
    triangles: triangleLabels.length,
    otherCells: (mesh.otherCells?.length ?? 0) / 3 + (mesh.splitCells ?? 0),
    volume,
    bounds: { low, high },
    parts,
    partList,
    ...topology,
    labels,
    repairs,
    ...(repaired.wrap && { wrap: repaired.wrap }),
    problems,
    fittable: problems.length === 0,
  };
  if (!inspection.fittable) {
    const skin = kind === 'volume' && !wrap && examineSkin(mesh, { inspection, surface }, repair);
    return skin || { inspection, surface };
  }
  const origin = {
    labelNames: mesh.labelNames,
    ...(mesh.isCad && !wrap && { isCad: true }),
    ...(mesh.hasMaterialLabels && { hasMaterialLabels: true }),
  };
  const closed = topology.shells > 1 && closeCracks(surface);
  if (closed) {
    // The tetrahedra end at the crack, so only the boundary is used.
    const whole = withBoundaryFirst(closed.boundary, new Uint32Array());
    const { genus, shells } = boundaryTopology(whole);
    return {
      inspection: { ...inspection, repairs: [...repairs, closed.repair] },
      surface: whole,
      body: { ...whole, ...origin, genus: genus!, shells },
    };
  }
  const body: Body = { ...sorted, ...origin, genus: topology.genus!, shells: topology.shells };
  if (repaired.hasFlatTetrahedra) Object.assign(body, surface, { tetrahedra: new Uint32Array() });
  return { inspection, surface, body };
}

/**
 * Takes a volume mesh as its boundary alone, where that gets round all its problems: pinches, and cells so distorted
 * that they split into inverted tetrahedra.
 */
function examineSkin(mesh: Mesh, { inspection, surface }: Examination, repair: boolean): Examination | undefined {
  const isOfSkin = ({ kind }: MeshProblem): boolean =>
    kind === 'nonManifold' ? !inspection.manifold : kind === 'folded' && mesh.splitCells !== undefined;
  if (!inspection.problems.every(isOfSkin)) return undefined;
  const skin = examineMesh(asMesh(surface), { repair });
  if (!skin.body) return undefined;
  const { shells, manifold, genus, volume, repairs } = skin.inspection;
  const isFolded = inspection.problems.some(({ kind }) => kind === 'folded');
  const why = isFolded ? 'Some cells split into inverted tetrahedra' : 'The mesh touches itself';
  return {
    inspection: {
      ...inspection,
      ...{ shells, manifold, genus, problems: [], fittable: true },
      ...(isFolded && { volume }),
      repairs: [...inspection.repairs, `${why}, so only the boundary is used.`, ...repairs],
    },
    surface: skin.surface,
    body: { ...skin.body, labelNames: mesh.labelNames },
  };
}

export function inspectMesh(mesh: Mesh, choice?: MeshChoice): Inspection {
  return examineMesh(mesh, choice).inspection;
}

/** @throws InputError when the mesh cannot be fitted */
export function toBody(mesh: Mesh, choice?: MeshChoice): Body {
  const { inspection, body } = examineMesh(mesh, choice);
  if (!body) throw refusal(inspection);
  return body;
}

function contentProblems(
  { otherCells, isCad }: Mesh,
  { parts, partList, volume }: RepairedMesh,
  part?: number,
): MeshProblem[] {
  const problems: MeshProblem[] = [];
  if (otherCells) {
    const count = otherCells.length / 3;
    const cells = counted(count, 'volume cell');
    const places = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, cell) => pointAt(otherCells, cell));
    problems.push(
      problem('otherCells', `The mesh has ${cells} of a shape that is not read, such as a general polyhedron`, places),
    );
  } else if (!(volume > 0)) problems.push(problem('empty', 'The mesh encloses no volume', []));
  if (parts > 1 && part === undefined) {
    const places = partList.slice(1).map(({ bounds }) => scale(add(bounds.low, bounds.high), 0.5));
    const found = problem('parts', `The mesh is in ${parts} separate parts`, places);
    const ofAssembly = {
      cause: `The file has ${parts} bodies: ${listSome(partList.map(({ name, part }) => name ?? String(part)))}.`,
      remedy: 'Pick one (--part NAME), fit each (--part all), or unite them in the CAD program.',
    };
    problems.push(isCad ? { ...found, ...ofAssembly } : found);
  }
  return problems;
}
