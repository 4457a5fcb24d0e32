import type { Solid } from '../spline/solid';

/** A proved solid on a coarse net, with its sampled figures. */
export interface Trial {
  solid: Solid;
  minScaledJacobian: number;
  rmsDistance: number;
  maxDistance: number;
  /** Present if a rough search was made, and found the boundary to pass through itself. */
  crosses?: boolean;
  /** Lower is better. It compares trials on nets of one size. */
  merit: number;
}
