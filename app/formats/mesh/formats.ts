import { CAD_ENDINGS, refuseAsCad } from '../cad/cadFile';
import { headOf } from '../text';
import { readAbaqus } from './abaqus';
import { readDyna } from './dyna';
import { isThreeMf, MESH_ENDINGS } from './endings';
import { readGmsh } from './gmsh';
import { isBinaryMedit, readBinaryMedit, readMedit } from './medit';
import { readMfem } from './mfem';
import { readNastran } from './nastran';
import { readNetgen } from './netgen';
import { readObj } from './obj';
import { readOff } from './off';
import { readPly } from './ply';
import type { Reader } from './reader';
import { Scanner } from './scanner';
import { hasBinaryStlSize, readStl } from './stl';
import { readTetGen } from './tetgen';
import { readThreeMf } from './threeMf';
import { readLegacyVtk } from './vtkLegacy';
import { readVtkXml } from './vtkXml';

interface Format {
  read: Reader;
  endings: string[];
  /** Matches the first words of a file that are not a # comment. */
  opening?: RegExp;
  /** Matches a line near the start, in a format with no fixed opening. */
  line?: RegExp;
  /** Matches a line that other formats have too, and so counts only with one of the endings. */
  lineIfNamed?: RegExp;
}

const FORMATS: Format[] = [
  { read: readMedit, endings: ['mesh'], opening: /^(meshversionformatted|dimension\s+\d\s+vertices)/i },
  { read: readBinaryMedit, endings: ['meshb'] },
  { read: readGmsh, endings: ['msh'], opening: /^\$(meshformat|nod\s+\d)/i, line: /^\$meshformat\s+\d/im },
  { read: readMfem, endings: [], opening: /^mfem\s/i },
  { read: readTetGen, endings: ['node', 'ele', 'face'] },
  { read: readLegacyVtk, endings: ['vtk'], line: /^[ \t]*#[ \t]*vtk\s+datafile/im },
  { read: readVtkXml, endings: ['vtu', 'vtp'], opening: /^<vtkfile/i, line: /<vtkfile\s/i },
  { read: readNetgen, endings: ['vol'], opening: /^mesh3d\s/i },
  { read: readPly, endings: ['ply'], opening: /^ply\s/i },
  { read: readOff, endings: ['off'], opening: /^(st)?c?n?off[\s\d]/i },
  { read: readStl, endings: ['stl'], opening: /^solid.*\s+(colou?r.*\s+)?facet\s/i },
  {
    read: readDyna,
    endings: ['k', 'key', 'dyn'],
    opening: /^\*keyword\b/i,
    line: /^\*(keyword|element_(solid|t?shell))/im,
    lineIfNamed: /^\*node[ \t+%]*$/im,
  },
  { read: readAbaqus, endings: ['inp'], line: /^\*(node|heading|part|include)[ \t]*(,|$)/im },
  { read: readNastran, endings: ['bdf', 'nas'], line: /^(begin[ \t]+bulk|grid\*?[ \t,]+\d)/im },
  { read: readThreeMf, endings: ['3mf'] },
  { read: readObj, endings: ['obj'], line: /^v[ \t]+[-+.\d]/im },
  { read: refuseAsCad, endings: CAD_ENDINGS },
];

/** Files that people try to open, by how they start. */
const NOT_READ: [start: RegExp, what: string, remedy: string][] = [
  [/^PK\p{Cc}{2}/u, 'a zip archive', 'Unpack it and open the mesh inside, or export the model as STL.'],
  [/^.HDF\r\n|^CDF\p{Cc}/u, 'an HDF5 or NetCDF file (MED, Exodus, CGNS)', 'Convert it to .msh or .vtu with meshio.'],
  [/^\(\d+\s/, 'a Fluent mesh', 'Convert it to .msh (Gmsh) or .vtu with meshio.'],
];

const HEAD_BYTES = 1 << 16;

/** Goes by what a file holds, and only where that tells nothing, by its name. */
export function readerFor(scanner: Scanner): Reader {
  const { bytes, name } = scanner;
  if (hasBinaryStlSize(bytes)) return readStl;
  if (isBinaryMedit(bytes)) return readBinaryMedit;
  if (isThreeMf(name, bytes) && bytes[0] === 0x50 && bytes[1] === 0x4b) return readThreeMf;
  const words = new Scanner(bytes, name);
  if (!words.more()) throw scanner.error('the file is empty', 'Export the mesh again.');
  const opening = headOf(bytes.subarray(words.at), 1024);
  const foreign = NOT_READ.find(([start]) => start.test(headOf(bytes, 100)));
  if (foreign) throw scanner.error(`this is ${foreign[1]}, which Pillowfit does not read`, foreign[2]);
  const ending = /\.(\w+)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? '';
  const head = headOf(bytes, HEAD_BYTES);
  const named = FORMATS.find(({ endings }) => endings.includes(ending));
  const format =
    FORMATS.find((format) => format.opening?.test(opening)) ??
    (named?.lineIfNamed?.test(head) ? named : undefined) ??
    [named, ...FORMATS].find((format) => format?.line?.test(head)) ??
    named;
  if (format) return format.read;
  throw scanner.error(
    'this is not a mesh in a known format',
    `Export the model as one of: ${MESH_ENDINGS.map((known) => `.${known}`).join(' ')}.`,
  );
}
