import { BODY_SEPARATOR, bodyOfPatch } from '../../spline/bodies';
import type { HexMesh } from './hexMesh';
import { cutToBytes, spelledNames, type Spelling } from './names';
import type { Notice } from './reshape';
import { oneLine, TextWriter } from './text';

const [QUADRANGLE, HEXAHEDRON] = [3, 5];

/**
 * Gmsh ends a name at the next double quote, has no escape for one, and reads a line into a buffer of fixed size.
 * meshio takes a backslash for an escape.
 */
const spell: Spelling['spell'] = (name, _, room) =>
  cutToBytes(oneLine(name).replaceAll('"', "'").replaceAll('\\', '/'), 127 - room);

/** Format 2.2, which more programs read than any other. Each patch and each boundary is a physical group. */
export function writeGmsh({ positions, patches, boundaries, bodies }: HexMesh, notice: Notice): Uint8Array {
  const patchNames = patches.map((_, at) => {
    const [body, name] = [bodyOfPatch(bodies, at), `patch ${at + 1}`];
    return body < 0 ? name : spell(bodies[body].name, body, name.length + 1) + BODY_SEPARATOR + name;
  });
  const names = spelledNames(
    boundaries.map(({ name }) => name),
    { spell, reserved: patchNames },
    notice,
  );
  const out = new TextWriter();
  out.lines('$MeshFormat', '2.2 0 8', '$EndMeshFormat', '$PhysicalNames', boundaries.length + patches.length);
  names.forEach((name, at) => out.lines(`2 ${at + 1} "${name}"`));
  patchNames.forEach((name, at) => out.lines(`3 ${at + 1} "${name}"`));
  out.lines('$EndPhysicalNames', '$Nodes', positions.length / 3);
  for (let at = 0; at < positions.length; at += 3)
    out.lines(`${at / 3 + 1} ${positions[at]} ${positions[at + 1]} ${positions[at + 2]}`);

  const sizes = [...boundaries.map(({ quads }) => quads.length), ...patches.map(({ length }) => length / 8)];
  out.lines(
    '$EndNodes',
    '$Elements',
    sizes.reduce((sum, size) => sum + size),
  );
  let number = 0;
  const element = (type: number, group: number, nodes: Iterable<number>): void =>
    out.lines(`${++number} ${type} 2 ${group} ${group} ${Array.from(nodes, (node) => node + 1).join(' ')}`);
  boundaries.forEach(({ quads }, at) => quads.forEach(({ nodes }) => element(QUADRANGLE, at + 1, nodes)));
  patches.forEach((hexahedra, patch) => {
    for (let at = 0; at < hexahedra.length; at += 8) element(HEXAHEDRON, patch + 1, hexahedra.subarray(at, at + 8));
  });
  out.lines('$EndElements');
  return out.bytes();
}
