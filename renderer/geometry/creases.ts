import { creaseEdges } from '../../app/features/creases';
import { HalfEdgeSurface } from '../../app/mesh/halfEdgeSurface';
import type { Surface } from '../../app/mesh/mesh';
import { segmentsBetween } from './segments';

/** The edges that a fit takes for sharp. @param cadFaces per triangle, for a CAD part */
export function creaseSegments(surface: Surface, degrees: number, cadFaces?: Int32Array): Float32Array {
  const mesh = new HalfEdgeSurface(surface);
  const marks = creaseEdges(mesh, degrees, cadFaces);
  const ends = mesh.twins.flatMap((twin, edge) =>
    marks[edge] && edge < twin ? [mesh.tails[edge], mesh.tails[twin]] : [],
  );
  return segmentsBetween(mesh.positions, ends);
}
