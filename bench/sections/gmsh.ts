import { readFileSync } from 'node:fs';
import { readSolid } from '../../app/formats/solid/readSolid';
import { joinProbes, probe, type Probed } from '../../app/measure/distance';
import type { BoundaryDistances } from '../../app/measure/figures';
import { tessellateBoundary } from '../../app/measure/skin';
import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import type { Surface } from '../../app/mesh/mesh';
import { withIndex } from '../../app/mesh/packetTree';
import { settingsSchema } from '../../app/stages/settings';
import { proveSolid } from '../../app/validity/prove';
import { formatCount } from '../../app/words';
import { readMeshFile } from '../../main/readModel';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { gmshVersion, MESH_OPTIONS, meshWithGmsh } from '../gmsh/runGmsh';
import { scientific } from '../markdown';
import { THREADS } from '../measureFit';
import type { BenchContext, Model, Table } from '../section';
import { CLI, fitBy, solidPath } from '../speed/row';

const TOLERANCE = settingsSchema.parse({}).tolerance;
/** Both are measured against a triangulation this much finer than the one that the fit reads. */
const REFERENCE_FINENESS = 5;
/** Gmsh takes sizes and no tolerance, so these factors are tried in turn. */
const SIZE_FACTORS = [4, 2.8, 2, 1.4, 1, 0.7];

type Gauge = (boundary: Surface) => BoundaryDistances;

function gaugeOf(part: Surface): Gauge {
  const [frame, team] = [unitFrameOf(part.positions), soloTeam()];
  const inFrame = (surface: Surface): Surface => ({ ...surface, positions: toUnit(frame, surface.positions) });
  const between = (from: Surface, to: Surface): Probed =>
    withIndex(team, inFrame(to), (target) => probe(team, inFrame(from), target));
  return (boundary) => joinProbes(inFrame(part), between(part, boundary), between(boundary, part));
}

const figures = (seconds: number, counts: number[], { rmsError, maxError }: BoundaryDistances): string[] => [
  seconds.toFixed(1),
  ...counts.map(formatCount),
  scientific(rmsError),
  scientific(maxError),
];

/** The coarsest mesh that is within `allowed`, and if that has inverted elements, the coarsest that has none. */
function gmshRows({ name, path }: Model, gauge: Gauge, allowed: number, { scratch, note }: BenchContext): string[][] {
  const rows: string[][] = [];
  let last = '';
  for (const factor of SIZE_FACTORS) {
    note(`${name}, Gmsh at ${factor}`);
    const run = meshWithGmsh(path, factor, scratch);
    if (typeof run === 'string') {
      last = run;
      continue;
    }
    const distances = gauge(run.boundary);
    last = `${run.inverted} inverted, RMS ${scientific(distances.rmsError)}`;
    if (distances.rmsError > allowed || (run.inverted > 0 && rows.length > 0)) continue;
    rows.push([
      name,
      `Gmsh, sizes x ${factor}`,
      ...figures(run.seconds, [run.nodes, run.tetrahedra, run.inverted], distances),
    ]);
    if (run.inverted === 0) return rows;
  }
  return [...rows, [name, `Gmsh, none valid and as near (the finest: ${last})`, ...new Array<string>(6).fill('')]];
}

/** A default fit of each STEP part, beside Gmsh's cubic tetrahedra at a like boundary error. */
export async function* gmsh(context: BenchContext): AsyncIterable<Table> {
  const version = gmshVersion();
  if (!version) return context.note('left out, since Gmsh is not installed.');
  const output = solidPath(context);
  const rows: Table['rows'] = [];
  for (const part of context.cad) {
    const { mesh } = await readMeshFile(part.path, TOLERANCE / REFERENCE_FINENESS);
    const isAssembly = mesh.bodies?.length !== 1;
    context.note(isAssembly ? `${part.name} is left out, as an assembly.` : part.name);
    if (isAssembly) continue;
    const gauge = gaugeOf(mesh);
    const { seconds } = await fitBy(CLI, part, output);
    const solid = readSolid(readFileSync(output), output);
    const { cells, disprovedCells, undecidedCells } = proveSolid(solid, bernsteinKernel());
    const distances = gauge(tessellateBoundary(solid));
    const counts = [solid.points.length / 3, cells, disprovedCells + undecidedCells];
    rows.push([part.name, 'Pillowfit', ...figures(seconds, counts, distances)]);
    rows.push(...gmshRows(part, gauge, Math.max(TOLERANCE, distances.rmsError), context));
  }
  yield {
    caption: `A default fit, and Gmsh ${version} with \`${MESH_OPTIONS}\`, on ${THREADS} threads. Unknowns are control points or nodes, and distances are over the box diagonal.`,
    headings: ['Part', 'Made by', 'Seconds', 'Unknowns', 'Elements', 'Inverted', 'RMS', 'Maximum'],
    rows,
  };
}
