import type { HexMesh } from './hexMesh';
import { oneLine, TextWriter } from './text';

/** Abaqus's name for each side of a C3D8. */
const FACES = ['S6', 'S4', 'S3', 'S5', 'S1', 'S2'];
const ENTRIES_PER_LINE = 16;

/** CalculiX reads no more of a number than this. */
const FIELD_WIDTH = 20;

/** Every digit where the field has room, and otherwise as many as fit: 14 or more. */
function field(value: number): string {
  let text = String(value);
  for (let digits = 16; text.length > FIELD_WIDTH; digits--) {
    const shortest = [value.toPrecision(digits + 1).replace(/^(-?)0\./, '$1.'), value.toExponential(digits)];
    text = shortest.reduce((a, b) => (a.length <= b.length ? a : b));
  }
  return text;
}

/** Labels ignore case, start with a letter and hold no punctuation, so that no name can add a keyword or an option. */
function labelsFor(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, at) => {
    const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_').slice(0, 60);
    let label = /^[a-z]/i.test(plain) ? plain : `face${at + 1}_${plain}`;
    while (taken.has(label.toUpperCase())) label += `_${at + 1}`;
    taken.add(label.toUpperCase());
    return label;
  });
}

/** An element set per patch, and a node set and a surface per boundary. */
export function writeAbaqus({ positions, patches, boundaries, bodies }: HexMesh): Uint8Array {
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
  labelsFor(bodies.map(({ name }) => `body_${name}`)).forEach((label, at) =>
    out.lines(`*ELSET, ELSET=${label}`, ...bodies[at].patches.map((patch) => `patch${patch + 1}`)),
  );

  const labels = labelsFor(boundaries.map(({ name }) => name));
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
