import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Mesh } from '../../app/mesh/mesh';
import { meshCubeImage } from '../../app/samples/meshCubeImage';
import { normalize, perAxis, scale, type Vector } from '../../app/vector';
import { formatCount } from '../../app/words';
import { measureFit, THREADS, type FitMeasurement } from '../measureFit';
import type { BenchContext, Table } from '../section';

/** Grids of six tetrahedra to a cell, which make about 200,000 and 2 million. */
const GRIDS: Vector[] = [
  [32, 32, 32],
  [70, 70, 68],
];

/** The cube as a ball, stretched and dented into a pebble. */
function pebble(point: Vector): Vector {
  const centred = perAxis((axis) => 2 * point[axis] - 1);
  const direction = normalize(perAxis((axis) => Math.tan((centred[axis] * Math.PI) / 4)));
  const [x, y, z] = scale(direction, Math.max(...centred.map(Math.abs)));
  const swell = 1 + 0.15 * Math.sin(3 * x + 1) * Math.cos(2 * y) + 0.1 * Math.sin(4 * z);
  return scale([1.5 * x, y + 0.2 * x * x, 0.8 * z], swell);
}

function* meditLines({ positions, tetrahedra }: Mesh): Iterable<string> {
  yield `MeshVersionFormatted 2\nDimension 3\nVertices\n${positions.length / 3}\n`;
  for (let at = 0; at < positions.length; at += 3) yield `${positions.subarray(at, at + 3).join(' ')} 0\n`;
  yield `Tetrahedra\n${tetrahedra.length / 4}\n`;
  const fromOne = tetrahedra.map((vertex) => vertex + 1);
  for (let at = 0; at < fromOne.length; at += 4) yield `${fromOne.subarray(at, at + 4).join(' ')} 0\n`;
  yield 'End\n';
}

/** What ten times the tetrahedra cost. */
export async function* scaling({ scratch, note }: BenchContext): AsyncIterable<Table> {
  const path = join(scratch, 'pebble.mesh');
  const runs: FitMeasurement[] = [];
  for (const cells of GRIDS) {
    note(`a grid of ${cells.join('x')}`);
    await writeFile(path, [...meditLines(meshCubeImage(cells, pebble))].join(''));
    runs.push(await measureFit({ path }));
  }
  const [small, large] = runs;
  const ratio = (figure: 'tetrahedra' | 'seconds' | 'peakMegabytes'): string =>
    (large[figure] / small[figure]).toFixed(1);
  yield {
    caption: `A default fit of one generated shape, meshed twice, on ${THREADS} threads.`,
    headings: ['Mesh', 'Tetrahedra', 'Seconds', 'Peak MB'],
    rows: [
      ...runs.map(({ report, tetrahedra, seconds, peakMegabytes }, at) => [
        `${at ? 'fine' : 'coarse'}, ${report.verdict}`,
        formatCount(tetrahedra),
        seconds.toFixed(1),
        formatCount(peakMegabytes),
      ]),
      ['ratio', ratio('tetrahedra'), ratio('seconds'), ratio('peakMegabytes')],
    ],
  };
}
