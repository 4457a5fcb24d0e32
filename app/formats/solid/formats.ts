import { InputError } from '../../errors';

export type ExportFormatId =
  'gismo' | 'geopdes' | 'mfem' | 'g2' | 'lsdyna' | 'petiga' | 'splinepy' | 'vtu' | 'gmsh' | 'abaqus' | 'stl';

/** Elements along each edge of a knot cell, in the formats that sample the solid. */
export const DENSITY = { least: 1, most: 64 } as const;

/** What a menu or a help text says about a format. Plain data, without the writer. */
export interface ExportFormat {
  id: ExportFormatId;
  solver: string;
  /** In lower case, with its dot. */
  ending: string;
  /** Further endings that pick this format. */
  otherEndings?: string[];
  /** What follows the stem in the name of a second file, which is written beside the first. */
  companion?: string;
  /** Whether each patch has its own file, numbered from 1. */
  filePerPatch?: boolean;
  /** Whether the solid is sampled into straight-sided elements, at a density that the user chooses. */
  hasDensity?: boolean;
  holds: string;
  /** Whether it has no room for the boundaries' names. */
  isNameless?: boolean;
  /** The lines that load a file named "solid" with this ending. */
  loadLines: string;
}

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    id: 'gismo',
    solver: 'G+Smo',
    ending: '.xml',
    holds: 'The patches, their interfaces and the named boundaries.',
    loadLines: 'gsMultiPatch<> solid;\ngsReadFile<>("solid.xml", solid);',
  },
  {
    id: 'geopdes',
    solver: 'GeoPDEs',
    ending: '.txt',
    holds: 'The patches, their interfaces and the named boundaries.',
    loadLines: "[geometry, boundaries, interfaces, ~, boundary_interfaces] = ...\n  mp_geo_load('solid.txt');",
  },
  {
    id: 'mfem',
    solver: 'MFEM',
    ending: '.mesh',
    holds:
      'The patches, turned where MFEM needs it and joined at their corners. Each boundary is an attribute, named in a comment.',
    loadLines: 'mfem::Mesh mesh("solid.mesh", 1, 1);',
  },
  {
    id: 'g2',
    solver: 'IFEM, GoTools, Splipy',
    ending: '.g2',
    companion: '-topology.xinp',
    holds: 'The patches, and beside them an IFEM input file with the interfaces and the named boundaries.',
    loadLines: 'from splipy.io import G2\nwith G2("solid.g2") as file:\n    patches = file.read()',
  },
  {
    id: 'lsdyna',
    solver: 'LS-DYNA',
    ending: '.k',
    otherEndings: ['.key', '.dyn'],
    holds: 'NURBS patches that share their nodes, with a node set per named boundary. Not tried in LS-DYNA itself.',
    loadLines: '*INCLUDE\nsolid.k',
  },
  {
    id: 'petiga',
    isNameless: true,
    solver: 'PetIGA',
    ending: '.dat',
    filePerPatch: true,
    holds: 'A file per patch. PetIGA has no interfaces, so each is a domain of its own.',
    loadLines: 'IGACreate(PETSC_COMM_WORLD, &iga);\nIGARead(iga, "solid-1.dat");',
  },
  {
    id: 'splinepy',
    isNameless: true,
    solver: 'splinepy',
    ending: '.json',
    holds: 'The patches, without interfaces or names.',
    loadLines: 'import splinepy\npatches = splinepy.io.json.load("solid.json")',
  },
  {
    id: 'vtu',
    solver: 'ParaView',
    ending: '.vtu',
    holds: 'Exact Bézier cells, with the sampled scaled Jacobian, the patch number and the named boundaries.',
    loadLines: 'from paraview.simple import *\nShow(OpenDataFile("solid.vtu")).NonlinearSubdivisionLevel = 2',
  },
  {
    id: 'gmsh',
    solver: 'Gmsh',
    ending: '.msh',
    hasDensity: true,
    holds: 'A conforming mesh of 8-node hexahedra, with a physical group per patch and per named boundary.',
    loadLines: 'gmsh solid.msh',
  },
  {
    id: 'abaqus',
    solver: 'Abaqus, CalculiX',
    ending: '.inp',
    hasDensity: true,
    holds: 'A conforming mesh of C3D8 elements, with a node set and a surface per named boundary.',
    loadLines: '*INCLUDE, INPUT=solid.inp\n*SOLID SECTION, ELSET=solid, MATERIAL=yours',
  },
  {
    id: 'stl',
    isNameless: true,
    solver: 'STL',
    ending: '.stl',
    hasDensity: true,
    holds: 'The boundary as watertight triangles, for printing or meshing.',
    loadLines: 'import meshio\nsurface = meshio.read("solid.stl")',
  },
];

export const formatByEnding = (fileName: string): ExportFormat | undefined =>
  EXPORT_FORMATS.find(({ ending, otherEndings = [] }) =>
    [ending, ...otherEndings].some((end) => fileName.toLowerCase().endsWith(end)),
  );

export function formatById(id: string): ExportFormat {
  const format = EXPORT_FORMATS.find((format) => format.id === id.toLowerCase());
  if (format) return format;
  throw new InputError(`There is no format "${id}". Choose from ${EXPORT_FORMATS.map(({ id }) => id).join(', ')}.`);
}

/** The names of the files that an export to `fileName` gives, in the order of `exportSolid`. */
export function exportFileNames(format: ExportFormatId, fileName: string, patchCount: number): string[] {
  const { companion, filePerPatch } = formatById(format);
  const [, stem, ending] = /^(.*?)((?<=.)\.[^.]*)?$/s.exec(fileName)!;
  if (filePerPatch) return Array.from({ length: patchCount }, (_, patch) => `${stem}-${patch + 1}${ending ?? ''}`);
  return companion ? [fileName, stem + companion] : [fileName];
}

/** At least 30,000 hexahedra, since the few, large cells of a smooth model's solid are far from straight. */
export const defaultDensity = (cells: number): number => Math.max(2, Math.ceil(Math.cbrt(30_000 / cells)));

export function checkedDensity(density?: number): number | undefined {
  if (density === undefined || (Number.isInteger(density) && density >= DENSITY.least && density <= DENSITY.most))
    return density;
  throw new InputError(`The density must be a whole number from ${DENSITY.least} to ${DENSITY.most}, not ${density}.`);
}
