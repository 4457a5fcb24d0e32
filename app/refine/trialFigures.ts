import type { Solid } from '../spline/solid';

/** A proved solid on a coarse net, with its sampled figures. */
export interface Trial {
  solid: Solid;
  minScaledJacobian: number;
  rmsDistance: number;
  maxDistance: number;
  /** Lower is better. It compares trials on nets of one size. */
  merit: number;
}
