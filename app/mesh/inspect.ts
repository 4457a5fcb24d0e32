import { InputError } from '../errors';
import { add, boundingBox, pointAt, scale } from '../vector';
import { counted } from '../words';
import { repairBodies } from './bodies';
import { boundaryTopology } from './boundaryTopology';
import { withBoundaryFirst, withSortedVertices } from './canonicalOrder';
import { closeCracks } from './cracks';
import type { Inspection, MeshProblem } from './inspection';
import { countLabels } from './labels';
import { lostNames } from './lostNames';
import type { Body, LabelledSurface, Mesh, Surface } from './mesh';
import type { RepairedMesh } from './parts';
import { MOST_LISTED, problem } from './problems';
import { repairSurface } from './repairSurface';
import { repairVolume } from './repairVolume';
import { findSelfCrossings } from './selfCrossings';

export interface MeshChoice {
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
export function examineMesh(mesh: Mesh, { part }: MeshChoice = {}): Examination {
  const kind = mesh.tetrahedra.length > 0 || mesh.otherCells ? 'volume' : 'surface';
  const repair = kind === 'volume' ? repairVolume : mesh.bodies ? repairBodies : repairSurface;
  const repaired = repair(withSortedVertices(mesh), part);
  const { volume, parts, partList } = repaired;
  const lost = lostNames(mesh, repaired.boundary, parts > 1 ? part : undefined);
  const repairs = [...(mesh.repairs ?? []), ...repaired.repairs, ...lost];
  const sorted = withBoundaryFirst(repaired.boundary, repaired.tetrahedra);
  const { triangles, triangleLabels, boundaryVertexCount } = sorted;
  const surface = { positions: sorted.positions.slice(0, 3 * boundaryVertexCount), triangles, triangleLabels };
  const { problems: boundaryProblems, ...topology } = boundaryTopology(surface);
  const problems = [...contentProblems(mesh, repaired, part), ...repaired.problems, ...boundaryProblems];
  // The bodies of an assembly may touch or overlap.
  const isAssembly = mesh.bodies !== undefined && parts > 1 && part === undefined;
  if (kind === 'surface' && topology.genus !== null && !isAssembly) problems.push(...crossingProblems(surface));
  const { low, high } = boundingBox(triangles.length > 0 ? surface.positions : [0, 0, 0]);
  const labels = [...countLabels(triangleLabels)]
    .sort(([a], [b]) => a - b)
    .map(([label, count]) => ({ label, name: mesh.labelNames[label] ?? null, triangles: count }));
  const inspection: Inspection = {
    kind,
    vertices: sorted.positions.length / 3,
    tetrahedra: sorted.tetrahedra.length / 4,
    triangles: triangleLabels.length,
    otherCells: (mesh.otherCells?.length ?? 0) / 3,
    volume,
    bounds: { low, high },
    parts,
    partList,
    ...topology,
    labels,
    repairs,
    problems,
    fittable: problems.length === 0,
  };
  if (!inspection.fittable) return { inspection, surface };
  const origin = {
    labelNames: mesh.labelNames,
    ...(mesh.isCad && { isCad: true }),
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

export function inspectMesh(mesh: Mesh, choice?: MeshChoice): Inspection {
  return examineMesh(mesh, choice).inspection;
}

/** @throws InputError when the mesh cannot be fitted */
export function toBody(mesh: Mesh, choice?: MeshChoice): Body {
  const { inspection, body } = examineMesh(mesh, choice);
  if (!body) throw refusal(inspection);
  return body;
}

/** The error for a mesh that is not fittable: each cause, where it is, and what to do. */
export function refusal({ problems }: Inspection): InputError {
  return new InputError(problems.map(({ cause, remedy }) => `${cause} ${remedy}`).join('\n'));
}

function crossingProblems(surface: Surface): MeshProblem[] {
  const { positions } = findSelfCrossings(surface, { limit: MOST_LISTED });
  const places = Array.from({ length: positions.length / 3 }, (_, pair) => pointAt(positions, pair));
  const pairs = `${places.length === MOST_LISTED ? 'at least ' : ''}${counted(places.length, 'pair')} of triangles`;
  return places.length > 0 ? [problem('selfCrossing', `The surface crosses itself, in ${pairs}`, places)] : [];
}

function contentProblems(
  { otherCells }: Mesh,
  { parts, partList, volume }: RepairedMesh,
  part?: number,
): MeshProblem[] {
  const problems: MeshProblem[] = [];
  if (otherCells) {
    const count = otherCells.length / 3;
    const cells = counted(count, 'volume cell that is not a tetrahedron', 'volume cells that are not tetrahedra');
    const places = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, cell) => pointAt(otherCells, cell));
    problems.push(problem('otherCells', `The mesh has ${cells} (hexahedra, prisms, pyramids)`, places));
  } else if (!(volume > 0)) problems.push(problem('empty', 'The mesh encloses no volume', []));
  if (parts > 1 && part === undefined) {
    const places = partList.slice(1).map(({ bounds }) => scale(add(bounds.low, bounds.high), 0.5));
    problems.push(problem('parts', `The mesh is in ${parts} separate parts`, places));
  }
  return problems;
}
