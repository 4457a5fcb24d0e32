import { InputError } from '../../errors';
import type { Solid } from '../../spline/solid';
import { PatchCells } from '../../validity/cells';
import { writeAbaqus } from './abaqus';
import { checkedDensity, defaultDensity, exportFileNames, formatById, type ExportFormatId } from './formats';
import { writeGeopdes } from './geopdes';
import { writeGismo } from './gismo';
import { writeGmsh } from './gmsh';
import { writeGoTools } from './gotools';
import { hexMeshOf, type HexMesh } from './hexMesh';
import { writeIfemTopology } from './ifem';
import { writeLsDyna } from './lsdyna';
import { writeMfem } from './mfem';
import { withDistinctNames } from './names';
import { writePetiga } from './petiga';
import { withEachSideOnce, withOneWeightPerNode, withoutSelfJoins } from './reshape';
import { writeSplinepy } from './splinepy';
import { writeStl } from './stl';
import { findInverted, untangle } from './untangle';
import { writeVtk } from './vtk';

export interface ExportOptions {
  /** The file's name without a folder; further files are named after it. Default: "solid" and the format's ending. */
  fileName?: string;
  /** For hexahedral meshes and STL: the elements along each edge of a knot cell. Default: `defaultDensity`. */
  density?: number;
  /** Told of what a format could not take as it was: patches that were split, names that changed, or hexahedra that came out inverted. */
  onWarning?: (message: string) => void;
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}

function checkedHexMesh(solid: Solid, { fileName, density, onWarning }: Required<ExportOptions>): HexMesh {
  const mesh = hexMeshOf(solid, density);
  const inverted = findInverted(mesh);
  if (inverted.length === 0) return mesh;
  const count = `${inverted.length} ${inverted.length === 1 ? 'hexahedron' : 'hexahedra'} with an inverted corner`;
  const mended = untangle(mesh, inverted);
  onWarning(
    mended
      ? `${fileName} had ${count}. Moving the nodes nearby mended that, and shifted the boundary by at most ${mended.shift.toPrecision(2)}.`
      : `${fileName} has ${count}. If the solid is proved, a density above ${density} will follow it more closely.`,
  );
  return mended ? { ...mesh, positions: mended.positions } : mesh;
}

const WRITERS: Record<ExportFormatId, (solid: Solid, options: Required<ExportOptions>) => Uint8Array[]> = {
  gismo: (solid, options) => [writeGismo(withDistinctNames(withEachSideOnce(solid, options), options))],
  geopdes: (solid, options) => [writeGeopdes(withoutSelfJoins(withEachSideOnce(solid, options), 'GeoPDEs', options))],
  mfem: (solid, options) => [writeMfem(withEachSideOnce(solid, options), options)],
  g2: (given, options) => {
    const solid = withoutSelfJoins(given, 'IFEM', options);
    return [writeGoTools(solid), writeIfemTopology(withDistinctNames(solid, options), options.fileName)];
  },
  lsdyna: (solid, options) => [writeLsDyna(solid, options)],
  petiga: writePetiga,
  splinepy: (solid) => [writeSplinepy(solid)],
  vtu: (solid) => [writeVtk(withOneWeightPerNode(solid, 'VTK'))],
  gmsh: (solid, options) => [writeGmsh(checkedHexMesh(solid, options), options)],
  abaqus: (solid, options) => [writeAbaqus(checkedHexMesh(solid, options), options)],
  stl: (solid, options) => [writeStl(solid, options.density, options)],
};

/** The files of one format. docs/export.md says which keep every bit of the control points. */
export function exportSolid(solid: Solid, format: ExportFormatId, options: ExportOptions = {}): ExportedFile[] {
  const { id, ending } = formatById(format);
  const { fileName = `solid${ending}`, onWarning = () => undefined } = options;
  if (!solid.points.every(Number.isFinite)) throw new InputError('The solid has a coordinate that is not a number.');
  const names = exportFileNames(id, fileName, solid.patches.length);
  const cells = solid.patches.reduce((sum, _, patch) => sum + new PatchCells(solid, patch).count, 0);
  const density = checkedDensity(options.density) ?? defaultDensity(cells);
  const files = WRITERS[id](solid, { fileName, density, onWarning });
  return files.map((bytes, at) => ({ name: names[at], bytes }));
}
