import type { PolycubeCandidate } from '../layout/candidate';
import type { Segmentation } from '../layout/pillow/faces';
import type { Partition, VolumeMap } from '../paper/volumeMap/map';
import type { Trial } from '../refine/trialFigures';
import type { Solid } from '../spline/solid';

/** A corner placement that was tried. */
export interface Placement {
  /** xyz of the eight corners. */
  corners: Float64Array;
  /** Sampled figures of its coarse trial solid. */
  minScaledJacobian: number;
  rmsDistance: number;
}

/** A layout of many patches, and what came of trying it. */
export interface Polycube {
  candidate: PolycubeCandidate;
  /** Its net on the model, valid but not yet fitted. */
  untangled?: Solid;
  trial?: Trial;
}

/** The layouts that were found, with their trials. */
export interface SegmentResult {
  /** A ball's six faces; absent where no pillow was made. */
  segmentation?: Segmentation;
  /** Best first; empty when the faces were given. */
  candidates: Placement[];
  /** The chosen faces' trial solids, on a coarse net and on a finer one, where they were made. */
  trial?: Solid;
  finerTrial?: Solid;
  /** The RMS distance of the last of those; absent in format version 1. */
  trialDistance?: number;
  /** From few patches to many; absent where a pillow did. */
  polycubes?: Polycube[];
  /** The entry of `polycubes` that the later stages work on; absent when they work on the pillow. */
  chosenPolycube?: number;
}

/** What each stage hands on: plain data, in the unit frame. */
export interface Snapshots {
  segment: SegmentResult;
  parameterize: VolumeMap;
  pillow: Partition;
  start: Solid;
  curves: Solid;
  surfaces: Solid;
  solids: Solid;
  smooth: Solid;
  refine: Solid;
}
