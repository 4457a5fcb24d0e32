import { asMesh, joinSurfaces, withoutUnusedVertices } from '../../mesh/bodies';
import { numbersWhere, pickTriangles } from '../../mesh/cells';
import { findComponents, matchFacets } from '../../mesh/facets';
import type { LabelledSurface } from '../../mesh/mesh';
import { repairSurface } from '../../mesh/repairSurface';
import { openEdges, stitch } from './stitch';
import { unfold } from './unfold';

export interface NamedSurface extends LabelledSurface {
  /** Empty where the file gives none. */
  name: string;
}

export interface SortedShapes {
  /** A body each. */
  closed: NamedSurface[];
  open: NamedSurface[];
  /** Whether any body had gaps that welding alone did not close. */
  stitched: boolean;
}

const weld = (surface: LabelledSurface, part?: number): LabelledSurface =>
  withoutUnusedVertices(repairSurface(asMesh(surface), part).boundary);

/** The pieces that are closed, and the rest. */
function splitOffOpen(surface: LabelledSurface): LabelledSurface[] {
  const { componentOf } = findComponents(matchFacets(surface.triangles, 3, surface.positions.length / 3), 3);
  const open = new Set(openEdges(surface).map((edge) => componentOf[Math.floor(edge / 3)]));
  return [false, true].map((isOpen) =>
    pickTriangles(
      surface,
      numbersWhere(componentOf.length, (triangle) => open.has(componentOf[triangle]) === isOpen),
    ),
  );
}

function closeShape({ name, ...faces }: NamedSurface, reach: number): SortedShapes {
  const welded = weld(faces);
  const hasGaps = openEdges(welded).length > 0;
  const [closed, open] = splitOffOpen(hasGaps ? weld(stitch(welded, reach)) : welded);
  const parts = closed.triangles.length > 0 ? repairSurface(asMesh(closed)).parts : 0;
  return {
    closed: Array.from({ length: parts }, (_, part) => ({
      name,
      ...withoutUnusedVertices(unfold(weld(closed, part + 1), reach)),
    })),
    open: open.triangles.length > 0 ? [{ name, ...withoutUnusedVertices(open) }] : [],
    stitched: hasGaps && open.triangles.length === 0,
  };
}

/**
 * Welds each shape by itself, so that bodies that touch stay apart.
 * @param reach the widest gap between two faces to close
 * @param joinsOpen whether the shapes that stay open may be faces of one body
 */
export function closeShapes(shapes: readonly NamedSurface[], reach: number, joinsOpen: boolean): SortedShapes {
  const sorted = shapes.map((shape) => closeShape(shape, reach));
  let open = sorted.flatMap(({ open }) => open);
  if (joinsOpen && open.length > 1) {
    const name = open.every(({ name }) => name === open[0].name) ? open[0].name : '';
    const joined = closeShape({ name, ...joinSurfaces(open) }, reach);
    sorted.push(joined);
    open = joined.open;
  }
  return { closed: sorted.flatMap(({ closed }) => closed), open, stitched: sorted.some(({ stitched }) => stitched) };
}
