import { describe, expect, it } from 'vitest';
import { toBody } from '../../app/mesh/inspect';
import { areaVectors, triangleAreas } from '../../app/mesh/measures';
import { boundaryOf } from '../../app/mesh/mesh';
import { markedInput, markingOf, withMarked, type Marking } from '../../app/project/marking';
import { nearestBoundaries } from '../../app/project/nearestBoundaries';
import { reusableSnapshots, runsWithSameBoundaries } from '../../app/project/reuse';
import { regionsOf } from '../../app/stages/regions';
import { parseSettings } from '../../app/stages/settings';
import { pointAt } from '../../app/vector';
import { rimOf } from '../../renderer/geometry/patchGraph';
import { pickMesh } from '../../renderer/geometry/pick';
import { brushFrom, fillFrom, selectable } from '../../renderer/geometry/selection';
import { surfaceMesh } from '../../renderer/geometry/surfaceMesh';
import { box } from '../support/shapes';
import { warpedPillow } from '../support/solids';

const body = toBody(box([2, 1, 1], [8, 4, 4], { labelled: true }));
const surface = boundaryOf(body);
const areas = triangleAreas(surface);
const areaOf = (triangles: number[]) => triangles.reduce((sum, triangle) => sum + areas[triangle], 0);
const onTop = [...areas.keys()].filter((at) =>
  pointAt(body.triangles, at).every((id) => body.positions[3 * id + 2] === 1),
);
const blank = markingOf(body, { regions: 'none' });

describe('selecting triangles', () => {
  const shape = selectable(surface);

  it('fills up to a crease, or up to another region', () => {
    expect(fillFrom(shape, onTop[0], 30, blank.ofTriangle).sort()).toEqual(onTop.toSorted());
    expect(areaOf(fillFrom(shape, onTop[0], 91, blank.ofTriangle))).toBeCloseTo(10);
    const other = [...areas.keys()].find((at) => !onTop.includes(at))!;
    expect(areaOf(fillFrom(shape, other, 91, withMarked(blank, onTop, 'top').ofTriangle))).toBeCloseTo(8);
  });

  it('does not brush the far side of a thin wall', () => {
    const plate = selectable(boundaryOf(toBody(box([2, 2, 0.01], [8, 8, 1]))));
    const { triangle, position } = pickMesh(surfaceMesh(plate.surface), {
      origin: [1.01, 1.03, 5],
      direction: [0, 0, -1],
    })!;
    const corners = brushFrom(plate, triangle, position, 0.5).flatMap((at) => pointAt(plate.surface.triangles, at));
    expect(corners.length).toBeGreaterThan(30);
    expect(new Set(corners.map((id) => plate.surface.positions[3 * id + 2]))).toEqual(new Set([0.01]));
  });

  it('finds the rim of a pillow’s two faces', () => {
    const solid = warpedPillow(4);
    expect(rimOf(solid, [...solid.boundaries[0].sides, ...solid.boundaries[2].sides])).toHaveLength(6);
  });
});

describe('a marking', () => {
  const marking = withMarked(withMarked(blank, [], 'empty'), onTop, 'top');

  it.each([false, true])('reaches the fit as regions, and leaves a CAD part its faces (CAD: %s)', (isCad) => {
    const plan = markedInput({ ...body, isCad }, parseSettings({ regions: 'all' }), marking);
    const { names, ofTriangle } = regionsOf(plan.body, plan.settings)!;
    expect(names).toEqual(['top', 'rest']);
    expect([...ofTriangle.keys()].filter((at) => ofTriangle[at] === 0)).toEqual(onTop);
    expect(plan.body.triangleLabels === body.triangleLabels).toBe(isCad);
  });

  it('lets a run be reused under a new name, and not once a triangle has changed', () => {
    const pillow = warpedPillow(4);
    const solid = { ...pillow, boundaries: [{ name: 'top', sides: pillow.boundaries[5].sides }] };
    const { settings } = markedInput(body, parseSettings({}), marking);
    const segment = { candidates: [], polycubes: [], chosenPolycube: 0 };
    const run = { settings, marking, snapshots: { segment, start: solid, refine: solid } };
    const reusedBy = (next?: Marking) => {
      const plan = markedInput(body, parseSettings({}), next);
      return reusableSnapshots(runsWithSameBoundaries([run], body, plan.settings, next), plan.settings);
    };
    expect(reusedBy(withMarked(blank, onTop, 'lid')).refine!.boundaries[0].name).toBe('lid');
    expect(reusedBy(withMarked(marking, [onTop[0]]))).toEqual({});
    expect(reusedBy(undefined)).toEqual({});
  });

  it('is made from the solid’s nearest boundaries', () => {
    const cube = boundaryOf(toBody(box([2, 2, 2], [3, 3, 3])));
    const moved = { ...cube, positions: cube.positions.map((value) => value - 1) };
    const normals = areaVectors(moved);
    nearestBoundaries(warpedPillow(4), moved).forEach((face, triangle) =>
      expect(Math.sign(normals[3 * triangle + (face >> 1)])).toBe(face & 1 ? 1 : -1),
    );
  });
});
