import type { HexMesh } from './hexMesh';
import { spelledNames, type Spelling } from './names';
import type { Notice } from './reshape';
import { numberWithin, oneLine, TextWriter } from './text';

/** Abaqus's name for each side of a C3D8. */
const FACES = ['S6', 'S4', 'S3', 'S5', 'S1', 'S2'];
const ENTRIES_PER_LINE = 16;

/** CalculiX reads no more of a number than this. */
const FIELD_WIDTH = 20;

const field = (value: number): string => numberWithin(value, FIELD_WIDTH);

/** Labels ignore case, start with a letter and hold no punctuation, so that no name can add a keyword or an option. */
const LABELS: Spelling = {
  spell(name, at) {
    const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_').slice(0, 60);
    return /^[a-z]/i.test(plain) ? plain : `face${at + 1}_${plain}`;
  },
  ignoresCase: true,
};

/** An element set per patch, and a node set and a surface per boundary. */
export function writeAbaqus({ positions, patches, boundaries, bodies }: HexMesh, notice: Notice): Uint8Array {
  const out = new TextWriter();
  out.lines('*HEADING', 'Hexahedral mesh written by Pillowfit', '*NODE');
  for (let at = 0; at < positions.length; at += 3)
    out.lines(`${at / 3 + 1}, ${field(positions[at])}, ${field(positions[at + 1])}, ${field(positions[at + 2])}`);
  let number = 0;
  patches.forEach((hexahedra, patch) => {
    out.lines(`*ELEMENT, TYPE=C3D8, ELSET=patch${patch + 1}`);
    for (let at = 0; at < hexahedra.length; at += 8)
      out.lines(`${++number}, ${Array.from(hexahedra.subarray(at, at + 8), (node) => node + 1).join(', ')}`);
  });
  out.lines('*ELSET, ELSET=solid, GENERATE', `1, ${number}, 1`);
  // The prefix keeps a body's set apart from "solid" and the patches'.
  spelledNames(
    bodies.map(({ name }) => `body_${name}`),
    LABELS,
    notice,
  ).forEach((label, at) =>
    out.lines(`*ELSET, ELSET=${label}`, ...bodies[at].patches.map((patch) => `patch${patch + 1}`)),
  );

  const labels = spelledNames(
    boundaries.map(({ name }) => name),
    LABELS,
    notice,
  );
  boundaries.forEach(({ name, quads }, at) => {
    out.lines(`** Boundary ${at + 1}: ${oneLine(name)}`, `*NSET, NSET=${labels[at]}`);
    const nodes = Uint32Array.from(new Set(quads.flatMap(({ nodes }) => nodes)), (node) => node + 1).sort();
    for (let from = 0; from < nodes.length; from += ENTRIES_PER_LINE)
      out.lines(nodes.subarray(from, from + ENTRIES_PER_LINE).join(', '));
    out.lines(`*SURFACE, NAME=${labels[at]}, TYPE=ELEMENT`);
    for (const { element, side } of quads) out.lines(`${element + 1}, ${FACES[side]}`);
  });
  return out.bytes();
}
