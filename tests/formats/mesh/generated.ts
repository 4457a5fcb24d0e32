import { zipSync } from 'fflate';
import { pointAt } from '../../../app/vector';
import { box } from '../../support/shapes';

// prettier-ignore
const POINTS = [
  [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1], [0.5, 0.5, 2], [2, 0, 0], [2, 0, 1],
];
const [HEXAHEDRON, PYRAMID, WEDGE, BASE] = ['1 2 3 4 5 6 7 8', '5 6 7 8 9', '2 10 3 6 11 7', '2 3 4 1'];
const nodes = (line: (xyz: string, id: number) => string) =>
  POINTS.map((point, at) => line(point.join(' '), at + 1)).join('\n');
const commas = (words: string) => words.replaceAll(' ', ',');
const fromZero = (ids: string) => ids.replace(/\d+/g, (id) => String(Number(id) - 1));
const columns = (width: number, words: string) =>
  words
    .split(' ')
    .map((word) => word.padStart(width))
    .join('');
const array = (name: string, values: string) =>
  `<DataArray type="Int32" Name="${name}" format="ascii">${values}</DataArray>`;

/** A unit cube with a pyramid on top and a wedge at its side, and a label on its base. */
export const MIXED: Record<string, string> = {
  'mixed.msh': `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n11\n${nodes((xyz, id) => `${id} ${xyz}`)}\n$EndNodes
$Elements\n4\n1 5 0 ${HEXAHEDRON}\n2 7 0 ${PYRAMID}\n3 6 0 ${WEDGE}\n4 3 1 9 ${BASE}\n$EndElements\n`,
  'medit.mesh': `MeshVersionFormatted 1\nDimension 3\nVertices 11\n${nodes((xyz) => `${xyz} 0`)}
Hexahedra 1\n${HEXAHEDRON} 0\nPyramids 1\n${PYRAMID} 0\nPrisms 1\n${WEDGE} 0\nQuadrilaterals 1\n${BASE} 9\nEnd\n`,
  'mfem.mesh': `MFEM mesh v1.0\ndimension\n3\nelements\n3\n1 5 ${fromZero(HEXAHEDRON)}\n1 7 ${fromZero(PYRAMID)}
1 6 ${fromZero(WEDGE)}\nboundary\n1\n9 3 ${fromZero(BASE)}\nvertices\n11\n3\n${nodes((xyz) => xyz)}\n`,
  'mixed.vol': `mesh3d\nsurfaceelements\n1\n1 9 1 0 4 ${BASE}\nvolumeelements\n3\n1 8 ${HEXAHEDRON}\n1 5 ${PYRAMID}
1 6 ${WEDGE}\npoints\n11\n${nodes((xyz) => xyz)}\nendmesh\n`,
  'mixed.vtu': `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="11" NumberOfCells="4">
<Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">${nodes((xyz) => xyz)}</DataArray></Points>
<Cells>${array('connectivity', fromZero([HEXAHEDRON, PYRAMID, WEDGE, BASE].join(' ')))}${array('offsets', '8 13 19 23')}
${array('types', '12 14 13 9')}</Cells><CellData>${array('label', '0 0 0 9')}</CellData></Piece></UnstructuredGrid></VTKFile>`,
  'mixed.inp': `*NODE\n${nodes((xyz, id) => `${id}, ${xyz.replaceAll(' ', ', ')}`)}\n*ELEMENT, TYPE=C3D8R\n1,${commas(HEXAHEDRON)}
*ELEMENT, TYPE=C3D5\n2,${commas(PYRAMID)}\n*ELEMENT, TYPE=C3D6\n3,${commas(WEDGE)}\n*SURFACE, NAME=base\n1, S1\n`,
  'mixed.bdf': `BEGIN BULK\n${nodes((xyz, id) => `GRID,${id},,${commas(xyz)}`)}\nCHEXA,1,1,1,2,3,4,5,6\n,7,8
CPYRAM,2,1,${commas(PYRAMID)}\nCPENTA,3,1,${commas(WEDGE)}\nCQUAD4,4,9,${commas(BASE)}\nENDDATA\n`,
  'columns.k': `$ Fixed columns\n*KEYWORD\n*NODE\n$#   nid\n${nodes((xyz, id) => columns(8, `${id}`) + columns(16, xyz))}
*ELEMENT_SOLID\n${[`1 1 ${HEXAHEDRON}`, `2 1 ${PYRAMID} 9 9 9`, '3 1 2 3 7 6 10 10 11 11'].map((card) => columns(8, card)).join('\n')}
*SET_SEGMENT_TITLE\nbase\n${columns(10, '1 0.0')}\n${columns(10, BASE)}\n*END\n`,
  'long.key': `*KEYWORD LONG=Y\n*NODE\n${nodes((xyz, id) => columns(20, `${id} ${xyz}`))}\n*ELEMENT_SOLID_ORTHO
${[HEXAHEDRON, `${PYRAMID} 9 9 9`, '2 3 7 6 10 10 11 11'].map((ids, at) => `${at + 1},1\n${columns(20, ids)}\n1.,0.,0.\n0.,1.,0.`).join('\n')}
*SET_NODE_LIST_GENERATE_TITLE\nbase\n1\n1,4\n*END\n`,
};

const cube = box([1, 2, 3], [1, 1, 1]);
/** A 1 x 2 x 3 box, as the content of a 3MF object. */
export const BOX_XML = `<mesh><vertices>${Array.from({ length: 8 }, (_, at) => {
  const [x, y, z] = pointAt(cube.positions, at);
  return `<vertex x="${x}" y="${y}" z="${z}"/>`;
}).join('\n')}</vertices><triangles>${Array.from({ length: 12 }, (_, at) => {
  const [a, b, c] = pointAt(cube.triangles, at);
  return `<triangle v1="${a}" v2="${b}" v3="${c}"/>`;
}).join('\n')}</triangles></mesh>`;

export const modelXml = (resources: string, build = '<item objectid="1"/>', unit = 'millimeter') =>
  `<?xml version="1.0"?>\n<model unit="${unit}"><resources>${resources}</resources><build>${build}</build></model>`;

export const COMPONENTS_XML = modelXml(
  `<object id="1" name="nut &amp; bolt">${BOX_XML}</object><object id="2"><components>
<component objectid="1" transform="0 1 0 1 0 0 0 0 1 10 0 0"/></components></object>`,
  '<item objectid="2" transform="2 0 0 0 1 0 0 0 1 0 0 5"/>',
  'centimeter',
);

export const threeMf = (model: string, others: Record<string, string> = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries({ '3D/3dmodel.model': model, ...others }).map(([name, text]) => [
        name,
        Buffer.from(text, 'latin1'),
      ]),
    ),
    { mtime: new Date(2000, 0, 1) },
  );
