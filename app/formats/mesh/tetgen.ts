import { InputError } from '../../errors';
import { MeshBuilder } from './builder';
import type { OpenSibling, ReadResult } from './reader';
import type { Scanner } from './scanner';

/** Reads a set of .node, .ele and .face files from any one of them. Labels are the markers in the .face file. */
export function readTetGen(opened: Scanner, openSibling: OpenSibling): ReadResult {
  const [, stem, openedEnding] = /^(.*)\.(node|ele|face)(?:\.gz)?$/is.exec(opened.name)!;
  const optional = (ending: string): Scanner | undefined =>
    ending === openedEnding.toLowerCase()
      ? opened
      : (openSibling(`${stem}.${ending}`) ?? openSibling(`${stem}.${ending}.gz`));
  const [nodes, elements] = ['node', 'ele'].map((ending) => {
    const file = optional(ending);
    if (file) return file;
    throw new InputError(`${opened.name} needs ${stem}.${ending}. Keep a TetGen mesh's files together.`);
  });
  const builder = new MeshBuilder(nodes);

  const [nodeCount, dimension] = readHeader(nodes, 'nodes', 4, 3);
  nodes.expectThreeDimensions(dimension);
  nodes.rows(nodeCount, 'nodes', () => builder.addNodeFromLine(nodes.integer(), nodes));

  builder.source = elements;
  const [elementCount, nodesEach] = readHeader(elements, 'tetrahedra', 5, 4);
  if (nodesEach !== 4 && nodesEach !== 10)
    throw elements.error(`the elements have ${nodesEach} nodes`, 'Export tetrahedra of 4 or 10 nodes.');
  elements.rows(elementCount, 'tetrahedra', () => {
    elements.integer();
    for (let node = 0; node < nodesEach; node++) builder.corners[node] = elements.integerOnLine();
    builder.addCell('tetrahedron', 4);
  });

  const faces = optional('face');
  if (faces) readFaces(faces, builder, nodesEach === 10);
  return { format: 'TetGen', mesh: builder.finish() };
}

/** The count, and the number after it, which may be left out. */
function readHeader(file: Scanner, what: string, wordsEach: number, usual: number): [number, number] {
  const header: [number, number] = [file.count(what, wordsEach), file.moreOnLine() ? file.integer() : usual];
  file.at = file.lineEnd();
  return header;
}

function readFaces(faces: Scanner, builder: MeshBuilder, quadratic: boolean): void {
  builder.source = faces;
  const [count, markers] = readHeader(faces, 'faces', 4, 0);
  if (markers === 0) return;
  const { corners } = builder;
  faces.rows(count, 'faces', () => {
    faces.integer();
    let found = 0;
    while (found < 4 || (found < 7 && faces.moreOnLine())) corners[found++] = faces.integerOnLine();
    // Some versions list a quadratic face's three edge nodes before its marker.
    builder.addCell('facet', 3, corners[quadratic && found === 7 ? 6 : 3]);
  });
}
