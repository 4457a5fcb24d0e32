import { weldMesh } from '../../mesh/weld';
import { MeshBuilder } from './builder';
import type { ReadResult } from './reader';
import type { Scanner } from './scanner';
import { quote } from '../text';
import { VtkArrays } from './vtkArrays';
import { addVtkCells, likeliestLabels, VTK_POLYGON, VTK_TRIANGLE_STRIP } from './vtkCells';
import { LIMITS } from './limits';
import { readXmlTags, type XmlTag } from './xmlTags';

/** In the order in which cell data lists them: each kind's element, which also names its count, and its cell type. */
const CELL_KINDS: [element: string, type?: number][] = [
  ['cells'],
  ['verts', 1],
  ['lines', 4],
  ['polys', VTK_POLYGON],
  ['strips', VTK_TRIANGLE_STRIP],
];

/** Reads VTK's XML formats for an unstructured grid (.vtu) and for polygonal data (.vtp). */
export function readVtkXml(scanner: Scanner): ReadResult {
  const tags = readXmlTags(scanner, 'appendeddata');
  const root = tags.find(({ name }) => name === 'vtkfile');
  const type = root?.attributes.get('type') ?? '';
  if (!root) throw scanner.error('there is no VTKFile element', undefined, 0);
  if (!/^(unstructuredgrid|polydata)$/i.test(type))
    throw scanner.error(`the data set is ${quote(type)}`, 'Save it as one unstructured grid (.vtu).', root.at);
  const arrays = new VtkArrays(scanner, root, tags.at(-1)!);
  const builder = new MeshBuilder(scanner);
  const pieces = new Map(tags.filter(({ name }) => name === 'piece').map((piece) => [piece, [] as XmlTag[]]));
  for (const tag of tags) if (tag.name === 'dataarray') pieces.get(tag.parent?.parent ?? root)?.push(tag);
  for (const [piece, pieceArrays] of pieces) readPiece(builder, arrays, piece, pieceArrays);
  const mesh = builder.finish();
  // Each piece repeats the points that it shares with the others.
  return { format: /^poly/i.test(type) ? 'VTP' : 'VTU', mesh: pieces.size > 1 ? weldMesh(mesh) : mesh };
}

function readPiece(builder: MeshBuilder, arrays: VtkArrays, piece: XmlTag, tags: XmlTag[]): void {
  const { source } = builder;
  const countOf = (what: string): number => {
    source.at = piece.at;
    return source.checkCount(Number(piece.attributes.get(`numberof${what}`) ?? 0), what, 0);
  };
  const named = (parent: string): { tag: XmlTag; name: string }[] =>
    tags.filter((tag) => tag.parent?.name === parent).map((tag) => ({ tag, name: tag.attributes.get('name') ?? '' }));
  const required = (parent: string, wanted?: string): XmlTag => {
    const found = named(parent).find(({ name }) => wanted === undefined || name.toLowerCase() === wanted);
    if (found) return found.tag;
    throw source.error(`a piece lacks its array of ${wanted ?? parent}`, undefined, piece.at);
  };

  const firstNode = builder.nodeCount;
  const pointCount = countOf('points');
  if (pointCount === 0) return;
  const points = arrays.read(required('points'), 3 * pointCount);
  for (let at = 0; at < points.length; at += 3)
    builder.addNode(builder.nodeCount, points[at], points[at + 1], points[at + 2]);

  const counts = CELL_KINDS.map(([element]) => countOf(element));
  const scalars = named('celldata').filter(({ tag }) => arrays.holdsScalars(tag));
  const labelTag = likeliestLabels(scalars)?.tag;
  const total = counts.reduce((sum, count) => sum + count);
  let labels = labelTag && arrays.read(labelTag, total);
  CELL_KINDS.forEach(([element, type], kind) => {
    const count = counts[kind];
    if (count === 0) return;
    const types = type ?? arrays.read(required(element, 'types'), count);
    const ends = arrays.read(required(element, 'offsets'), count);
    const size = source.checkCount(ends[count - 1], 'cell nodes', 0, 10 * LIMITS.count);
    const check = (node: number): number => builder.checkIndex(node, pointCount);
    const connectivity = arrays.read(required(element, 'connectivity'), size, check);
    addVtkCells(builder, { types, ends, connectivity, labels }, firstNode);
    labels = labels?.subarray(count);
  });
}
