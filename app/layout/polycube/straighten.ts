import type { Objective } from '../../linear/lbfgs';
import { areaAndVolume } from '../../mesh/measures';
import type { Surface } from '../../mesh/mesh';
import { ElasticMesh, type Workspace } from '../../optimise/elasticMesh';
import { hexahedraStiffness } from '../../optimise/hexahedra';
import { stridesOf } from '../../spline/solid';
import { scale, boundingBox, perAxis } from '../../vector';
import { Alignment, type FacedSurface } from './alignment';
import { imagesOf, Lattice, spreadToNodes } from './lattice';
import { cellAt, cellTotal, forEachCell, indicesOf, insideCells, scanlines, type Grid } from './scanlines';
import { STRAIGHTENING } from './tuning';

/** The size of cell at which about `cells` of them touch a solid. */
function stepFor(surface: Surface, cells: number): number {
  const { area, volume } = areaAndVolume(surface);
  let step = 0.1;
  while (volume / step ** 3 + (0.75 * area) / step ** 2 < cells) step *= 0.97;
  return step;
}

/** Per cell, how stiff it is: by the share that the solid fills, and not at all far from it. */
function cellStiffness(surface: Surface, grid: Grid, air: number): Float32Array {
  const { origin, step, counts } = grid;
  const strides = stridesOf(counts);
  const stiffness = new Float32Array(cellTotal(grid));
  const fine: Grid = { origin, step: step / 2, counts: perAxis((axis) => 2 * counts[axis]) };
  const inside = insideCells(fine, scanlines(surface, fine, 0));
  for (let cell = inside.indexOf(1); cell >= 0; cell = inside.indexOf(1, cell + 1))
    stiffness[cellAt(scale(indicesOf(cell, fine.counts), 0.5), strides)] += 1 / 8;
  const { positions, triangles } = surface;
  const places = new Int32Array(positions.length).map((_, at) => Math.floor((positions[at] - origin[at % 3]) / step));
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]];
    const low = perAxis((axis) => Math.min(places[a + axis], places[b + axis], places[c + axis]));
    const high = perAxis((axis) => Math.max(places[a + axis], places[b + axis], places[c + axis]) + 1);
    forEachCell(low, high, strides, (cell) => (stiffness[cell] = Math.max(stiffness[cell], STRAIGHTENING.skin)));
  }
  if (air > 0)
    stiffness.slice().forEach((value, cell) => {
      if (!value) return;
      const place = indicesOf(cell, counts);
      const [low, high] = [
        perAxis((axis) => Math.max(0, place[axis] - 1)),
        perAxis((axis) => Math.min(counts[axis], place[axis] + 2)),
      ];
      forEachCell(low, high, strides, (near) => (stiffness[near] ||= air));
    });
  return stiffness;
}

/**
 * Bends the space round a solid until its normals lie near the axes, against an elastic energy, from a coarse lattice to
 * a fine one. A layer of soft cells round the solid keeps its limbs from passing through each other.
 * @param proxy a simplified copy of the surface, whose vertices lie on it
 * @param strength multiplies the weight of the normals
 */
export function straighten(workspace: Workspace, surface: Surface, proxy: FacedSurface, strength: number): Lattice {
  const { levels, material, iterations, smoothing } = STRAIGHTENING;
  const { low, high } = boundingBox(surface.positions);
  const step = stepFor(surface, STRAIGHTENING.cells) * 2 ** (levels.length - 1);
  const counts = perAxis((axis) => Math.ceil((high[axis] - low[axis]) / step + 0.01));
  let grid: Grid = { origin: perAxis((axis) => (low[axis] + high[axis] - step * counts[axis]) / 2), step, counts };
  const alignment = new Alignment(proxy);
  const [images, forces] = [proxy.positions.slice(), proxy.positions.slice()];
  let lattice: Lattice | undefined;
  for (const weights of levels) {
    const stiffness = cellStiffness(surface, grid, weights === levels.at(-1) ? 0 : STRAIGHTENING.air);
    const cells = [...stiffness.keys()].filter((cell) => stiffness[cell] > 0);
    const coarser: Lattice | undefined = lattice;
    lattice = new Lattice(grid, cells, (point, within) => coarser?.map(point, within) ?? point);
    const total = 8 * stiffness.reduce((sum, value) => sum + value);
    const rest = Float64Array.from(cells.flatMap((cell) => [...perAxis(() => 1 / grid.step), stiffness[cell] / total]));
    const hexahedra = { ids: lattice.ids, rest };
    const embedding = lattice.embed(proxy.positions);
    const { nodes } = lattice;
    ElasticMesh.use(workspace, hexahedra, nodes, (mesh) => {
      for (const weight of weights) {
        alignment.aim(imagesOf(embedding, nodes, images), smoothing);
        const misalignment: Objective = (at, gradient) => {
          const energy = alignment.energy(imagesOf(embedding, at, images), strength * weight, forces.fill(0));
          spreadToNodes(embedding, forces, gradient);
          return energy;
        };
        mesh.lower(mesh.barrier(material), misalignment, hexahedraStiffness(hexahedra, nodes.length), iterations);
      }
    });
    grid = { ...grid, step: grid.step / 2, counts: perAxis((axis) => 2 * grid.counts[axis]) };
  }
  return lattice!;
}
