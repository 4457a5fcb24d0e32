import { describe, expect, it } from 'vitest';
import { inspectMesh } from '../../../app/mesh/inspect';
import { pointAt } from '../../../app/vector';
import { examine, fixtureText, inspect, read } from './support';

const rounded = (points: ArrayLike<number>) => Array.from(points, (value) => Math.round(value * 1e9) / 1e9 + 0);

describe('Abaqus', () => {
  it('places instances: shifted, then turned', () => {
    const { parts, partList } = inspect('deck.inp');
    expect(parts).toBe(2);
    const boxes = partList.map(({ bounds }) => rounded([...bounds.low, ...bounds.high]));
    expect(boxes).toEqual([
      [-2, 10, 0, 0, 11, 3],
      [0, 0, 0, 1, 2, 3],
    ]);
  });

  it('labels the faces that surfaces name, through sets and instances', () => {
    const { mesh } = read('deck.inp');
    const faces = Array.from(mesh.triangleLabels, (label, at) => {
      const corners = pointAt(mesh.triangles, at).map((vertex) => ((vertex - 1) % 4) + 1);
      return `${mesh.labelNames[label]} ${mesh.triangles[3 * at] > 4 ? 'second' : 'first'} ${corners.sort().join('')}`;
    });
    expect(faces.sort()).toEqual([
      'Base first 123',
      'Base second 123',
      'Slope, loaded second 234',
      'Wall first 124',
      'Wall second 134',
    ]);
    expect(inspectMesh(mesh, { part: 2 }).labels.map(({ name }) => name)).toEqual(['Wall', 'Base']);
  });

  it('follows includes, beside the including file or the first', () => {
    const files = {
      'mesh/all.inp': '*NODE, INPUT=nodes.txt\n*ELEMENT, TYPE=C3D4\n*INCLUDE, INPUT=cells.txt',
      'mesh/nodes.txt': '1\n2, 1\n3, 0, 2\n4, 0, 0, 3',
      'cells.txt': '1, 1, 2, 3, 4',
    };
    expect(inspect('job.inp', '*Include, input=.\\mesh\\all.inp', files).volume).toBe(1);
    expect(() => read('job.inp', '**\n*Include, input=gone.inp')).toThrow(/line 2: .*"gone.inp" is missing/);
  });

  it('drops no volume element silently', () => {
    const withLines = (lines: string) => fixtureText('gmsh-linear.inp') + lines;
    for (const type of ['C3D8R', 'DC3D8', 'SC8R', 'COH3D8'])
      expect(inspect('x.inp', withLines(`*ELEMENT, TYPE=${type}\n99, 1, 2, 3, 4, 5, 6, 7, 8`)).otherCells).toBe(1);
    expect(() => read('x.inp', withLines('*ELGEN\n1, 5'))).toThrow(/\*ELGEN is not supported/);
    expect(() => read('x.inp', withLines('*ELSET, ELSET=a, GENERATE\n1, 4000000000'))).toThrow(/limit/);
  });
});

describe('Nastran', () => {
  it('resolves coordinate systems of every kind, in every field format', () => {
    expect(rounded(read('deck.bdf').mesh.positions)).toEqual([10, 0, 0, 11, 0, 0, 10, 2, 0, 10, 0, 3]);
    expect(inspect('deck.bdf').labels).toEqual([{ label: 7, name: 'held face', triangles: 1 }]);
  });

  it('follows an include whose name runs over two lines', () => {
    const { body } = examine('job.dat', "BEGIN BULK\nINCLUDE 'gmsh-\n  free.bdf'\nENDDATA");
    expect(body).toEqual(examine('gmsh-free.bdf').body);
  });

  it.each([
    ['ENDDATA', '', /no ENDDATA/],
    ['GRDSET          1', 'GRDSET          9', /line \d+: the coordinate system 9 is not defined/],
    ['CORD2R  1        ', 'CORD2R  1       2', /in terms of itself/],
    ['CTRIA3', '=,*1\n$', /replicated/],
  ])('refuses a deck in which %j is %j', (before, after, message) => {
    expect(() =>
      read(
        'deck.bdf',
        fixtureText('deck.bdf').replace(before, () => after),
      ),
    ).toThrow(message);
  });

  it('counts other volume cells', () => {
    const text = fixtureText('deck.bdf').replace('ENDDATA', 'CPYRAM,9,1,1,2,3,4,4\nENDDATA');
    expect(inspect('deck.bdf', text)).toMatchObject({ otherCells: 1 });
  });
});
