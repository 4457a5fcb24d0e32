import { describe, expect, test } from 'vitest';
import { readMesh } from '../../app/formats/mesh/readMesh';
import { examineMesh } from '../../app/mesh/inspect';
import { measureLabels } from '../../app/mesh/labelFigures';
import { regionsOf, type RegionChoice } from '../../app/stages/regions';

describe('regionsOf', () => {
  const model = {
    triangleLabels: Int32Array.of(1, 2, 3, 4, 0),
    labelNames: { 1: 'wall', 2: 'wall', 3: 'rest', 9: 'absent' },
  };
  const namesOf = (choice: RegionChoice, changes = {}) => {
    const regions = regionsOf({ ...model, ...changes }, choice);
    return regions && Array.from(regions.ofTriangle, (region) => regions.names[region]).join(' ');
  };

  test('keeps the named labels, every label or none, and gives what is left a name of its own', () => {
    expect(namesOf({ regions: 'named' })).toBe('wall wall rest rest2 rest2');
    expect(namesOf({ regions: 'all' })).toBe('wall wall rest label4 rest2');
    expect(namesOf({ regions: 'all' }, { isCad: true, labelNames: {} })).toBe('face1 face2 face3 face4 rest');
    expect(namesOf({ regions: 'none' })).toBeUndefined();
  });

  test("a region takes its labels from the file's groups", () => {
    const namedRegions = [{ name: 'load', labels: [2, 4] }];
    expect(namesOf({ regions: 'named', namedRegions })).toBe('wall load rest load rest2');
    expect(namesOf({ regions: 'none', namedRegions })).toBe('rest load rest load rest');
    for (const label of [0, 9])
      expect(() => namesOf({ regions: 'named', namedRegions: [{ name: 'a', labels: [label] }] })).toThrow(
        `no label ${label}`,
      );
  });
});

describe("a file's groups", () => {
  // One tetrahedron. Its base, in the plane z = 0, has the area 3; its side in y = 0 has 4; that in x = 0 has 6.
  const POINTS = ['0 0 0', '2 0 0', '0 3 0', '0 0 4'];
  const numbered = (separator: string) =>
    POINTS.map((point, at) => `${at + 1} ${point}`.replaceAll(' ', separator)).join('\n');
  const ABAQUS = `*NODE, NSET=Nall\n${numbered(', ')}\n*ELEMENT, TYPE=C3D4, ELSET=all\n1, 1, 2, 3, 4\n`;
  const gmsh = (names: string[], elements: string[]) =>
    `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n${names.length}\n${names.join('\n')}\n$EndPhysicalNames\n$Nodes\n4\n${numbered(' ')}\n$EndNodes\n` +
    `$Elements\n${elements.length + 1}\n${[...elements, '4 2 0 1 1 2 3 4'].map((element, at) => `${at + 1} ${element}`).join('\n')}\n$EndElements\n`;
  const mfem = (sets: string[]) =>
    `MFEM mesh v1.3\ndimension\n3\nelements\n1\n1 4 0 1 2 3\nboundary\n3\n1 2 0 1 2\n2 2 0 1 3\n3 2 0 2 3\nbdr_attribute_sets\n${sets.length}\n${sets.join('\n')}\nvertices\n4\n3\n${POINTS.join('\n')}\n`;
  const solid = (name: string, ...faces: number[][]) =>
    `solid ${name}\n${faces.map((face) => `facet normal 0 0 0\nouter loop\n${face.map((at) => `vertex ${POINTS[at]}\n`).join('')}endloop\nendfacet\n`).join('')}endsolid\n`;
  const obj = (keyword: string) =>
    `${POINTS.map((point) => `v ${point}\n`).join('')}f 1 4 3\nf 2 3 4\n${keyword} base\nf 1 3 2\n${keyword} side\nf 1 2 4\n`;

  function boundariesOf(name: string, text: string, regions: RegionChoice['regions'] = 'named') {
    const { body, inspection } = examineMesh(readMesh(Buffer.from(text), name).mesh);
    const { names = [], ofTriangle = new Int32Array() } = regionsOf(body!, { regions }) ?? {};
    const figures = measureLabels({ ...body!, triangleLabels: ofTriangle });
    const areas = Object.fromEntries(
      names.flatMap((name, at) => (name === 'rest' ? [] : [[name, figures.get(at)!.area]])),
    );
    return { areas, warnings: inspection.repairs };
  }

  test.each(
    Object.entries({
      'groups.msh': gmsh(['2 5 "base"', '2 6 "side"', '3 7 "volume"'], ['2 2 5 1 1 2 3', '2 2 6 2 1 2 4']),
      'surfaces.inp': `${ABAQUS}*SURFACE, NAME=base\nall, S1\n*NSET, NSET=BASE\n1, 2, 3\n*SURFACE, NAME=side\n1, S2\n`,
      'node-sets.inp': `${ABAQUS}*NSET, NSET=base, GENERATE\n1, 3, 1\n*SURFACE, NAME=side, TYPE=NODE\n1\n2\n4, 1.\n`,
      'instance.inp': `*PART, NAME=p\n${ABAQUS}*NSET, NSET=base\n1, 2, 3\n*END PART\n*ASSEMBLY\n*INSTANCE, NAME=i, PART=p\n*END INSTANCE\n*NSET, NSET=side, INSTANCE=i\n1, 2, 4\n*END ASSEMBLY\n`,
      'netgen.vol': `mesh3d\ndimension\n3\nsurfaceelements\n2\n1 2 1 0 3 1 2 3\n2 1 1 0 3 1 2 4\nvolumeelements\n1\n1 4 2 1 3 4\npoints\n4\n${POINTS.join('\n')}\nbcnames\n2\n1 side\n2 base\nendmesh\n`,
      'nastran.bdf': `BEGIN BULK\n${['base', 'side', 'steel'].map((name, at) => `$HMNAME PROP ${at + 1} "${name}"\n`).join('')}${POINTS.map((point, at) => `GRID,${at + 1},,${point.replaceAll(' ', '.,')}.\n`).join('')}CTETRA,1,3,1,2,3,4\nCTRIA3,2,1,1,2,3\nCTRIA3,3,2,1,2,4\nENDDATA\n`,
      'mfem.mesh': mfem(['"base" 1 1', '"side" 1 2']),
      'solids.stl': solid('base', [0, 2, 1]) + solid('side', [0, 1, 3]) + solid('', [0, 3, 2], [1, 2, 3]),
      'groups.obj': obj('g'),
    }),
  )('become boundaries from %s', (name, text) => {
    expect(boundariesOf(name, text)).toEqual({ areas: { base: 3, side: 4 }, warnings: [] });
  });

  test('OBJ materials are kept only when asked for', () => {
    expect(boundariesOf('a.obj', obj('usemtl')).areas).toEqual({});
    expect(boundariesOf('a.obj', obj('usemtl'), 'all').areas).toEqual({ base: 3, side: 4 });
  });

  test.each([
    [
      'hidden.msh',
      gmsh(['2 1 "base"', '2 2 "twin"'], ['2 2 1 1 1 2 3', '2 2 2 1 1 2 3']),
      { base: 3 },
      /^Left out "twin"/,
    ],
    [
      'overlapping.msh',
      gmsh(['2 1 "both"', '2 2 "base"'], ['2 2 1 1 1 2 3', '2 2 1 2 1 2 4', '2 2 2 1 1 2 3']),
      { base: 3, both: 4 },
      /^Cut down "both"/,
    ],
    ['saved-all.msh', gmsh(['2 1 "base"'], ['2 2 0 1 1 2 4']), {}, /^Left out "base"/],
    ['edge.inp', `${ABAQUS}*NSET, NSET=edge\n1, 2\n`, {}, /^Left out "edge"/],
    ['sets.mesh', mfem(['"walls" 3 1 2 3', '"base" 1 1']), { base: 3, walls: 10 }, /^Left out of "walls".*: 1\./],
  ])('are not lost without a word from %s', (name, text, areas, warning) => {
    expect(boundariesOf(name, text)).toEqual({ areas, warnings: [expect.stringMatching(warning)] });
  });
});
