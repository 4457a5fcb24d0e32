import type { LabelledSurface } from '../../mesh/mesh';

type Colour = [red: number, green: number, blue: number];

interface OcctNode {
  name: string;
  meshes: number[];
  children: OcctNode[];
}

interface OcctMesh {
  name: string;
  color?: Colour;
  /** Each face's first and last triangle. */
  brep_faces: { first: number; last: number; color: Colour | null }[];
  attributes: { position: { array: number[] } };
  index: { array: number[] };
}

/** What occt-import-js returns. */
export type OcctResult = { success: false } | { success: true; root: OcctNode; meshes: OcctMesh[] };

/** A solid, a shell or some loose faces of a CAD file. Each face has vertices of its own, and its number as its label. */
export interface Shape extends LabelledSurface {
  /** Empty where the file gives none. */
  name: string;
  /** As #rrggbb, by face. */
  colours: Record<number, string>;
}

/** What Open CASCADE calls a shape that has no name. */
const NO_NAME = /^(SOLID|COMPOUND|COMPSOLID|SHELL|FACE|=>\[.*|Open CASCADE STEP translator.*)$/;

const nameOr = (name: string, fallback: string): string => name.replace(NO_NAME, '').trim() || fallback;

/** Open CASCADE gives linear intensities. The file's own figures are in sRGB. */
function toHex(colour: Colour): string {
  const encoded = colour.map((value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055));
  return `#${encoded
    .map((value) =>
      Math.round(255 * value)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** Faces are numbered from 1 through the whole file. */
export function shapesOf(result: OcctResult): Shape[] {
  if (!result.success) return [];
  const shapes: Shape[] = [];
  let face = 0;
  const visit = (node: OcctNode, outerName: string): void => {
    const nodeName = nameOr(node.name, outerName);
    for (const mesh of node.meshes.map((number) => result.meshes[number])) {
      const triangleLabels = new Int32Array(mesh.index.array.length / 3);
      const colours: Shape['colours'] = {};
      for (const { first, last, color } of mesh.brep_faces) {
        triangleLabels.fill(++face, first, last + 1);
        const colour = color ?? mesh.color;
        if (colour) colours[face] = toHex(colour);
      }
      const [positions, triangles] = [
        new Float64Array(mesh.attributes.position.array),
        new Uint32Array(mesh.index.array),
      ];
      if (triangles.length > 0)
        shapes.push({ name: nameOr(mesh.name, nodeName), positions, triangles, triangleLabels, colours });
    }
    for (const child of node.children) visit(child, nodeName);
  };
  visit(result.root, '');
  return shapes;
}
