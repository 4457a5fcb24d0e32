import type { ExportFormatId } from '../../app/formats/solid/formats';
import type { FitEvent } from '../../app/stages/events';
import type { Vector } from '../../app/vector';

export interface ReadOptions {
  /** Of the fit to come. A CAD file is triangulated to within a fifth of it. Default: 5e-4. */
  tolerance?: number;
}

export interface CheckOptions {
  /** Worker threads; the result is the same for any number. Default: one per core, up to 16. */
  threads?: number;
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The six weights of the paper's energies, each from 0 to 1. */
export interface Weights {
  curveAperture?: number;
  surfaceAperture?: number;
  surfaceOrthogonality?: number;
  solidAperture?: number;
  solidOrthogonality?: number;
  fairness?: number;
}

export interface FitOptions extends CheckOptions {
  /** The RMS boundary distance to reach, over the diagonal of the mesh's box. Default: 5e-4. */
  tolerance?: number;
  /** The least scaled Jacobian to reach, from 0 to 1. Default: 0.405. */
  minQuality?: number;
  /** The most distinct control points. Default: 45,000. */
  maxPoints?: number;
  /** Default: 'refined'. */
  method?: 'refined' | 'paper';
  /** Seven patches, many, or one. Default: 'auto', which is seven for a ball where they reach the tolerance. */
  layout?: 'auto' | 'pillow' | 'multiblock' | 'block';
  /** The most patches. */
  maxPatches?: number;
  /** Control points along the core's x, y and z, and radially. Default: chosen from the shape. */
  net?: [number, number, number, number];
  /** The core's edge in the unit cube, from 0.05 to 0.95. */
  coreSize?: number;
  weights?: Weights;
  /** The cube's eight corners on the model; corner (x, y, z) is entry x + 2y + 4z. Default: found. */
  corners?: Vector[];
  /** Names of the faces -x, +x, -y, +y, -z, +z. */
  faceNames?: string[];
  /** Which of the model's labels or CAD faces become boundaries. Default: 'named'. */
  regions?: 'named' | 'all' | 'none';
  /** Boundaries made of labels or CAD faces, such as `[{ name: 'bore', labels: [7, 8] }]`. */
  namedRegions?: { name: string; labels: number[] }[];
  /** An edge that turns by more than this many degrees is kept sharp, from 5 to 180. Default: 40. */
  creaseAngle?: number;
  /** A part by its number, from 1, the largest first, or by its body's name. 'all' fits each, into one solid. */
  part?: number | string;
  /** False refuses a mesh with small defects, such as holes, instead of repairing it. Default: true. */
  repair?: boolean;
  /** Fits a new closed surface round a scan that is beyond repair. The report's warnings say how far off that is. */
  wrap?: boolean;
  /**
   * Ends the fit early with the best proved solid so far. While there is none, it acts as `signal` does.
   * With all parts, each is instead taken as far as its first solid.
   */
  stop?: AbortSignal;
  onEvent?: (event: FitEvent) => void;
}

export interface ExportOptions {
  /** Default: by the ending of the path. */
  format?: ExportFormatId;
  /** For hexahedral meshes and STL: the elements along each edge of a knot cell. Default: by the size of the net. */
  density?: number;
  onWarning?: (message: string) => void;
}
