/** Scaled Jacobians are sampled, on up to 9 x 9 x 9 points of each cubic cell. The mean and the shares are by volume. */
export interface Quality {
  patches: number;
  interfaces: number;
  /** Distinct points; a shared one counts once. */
  controlPoints: number;
  /** The volume enclosed: the sum over the patches of the size of each one's integral of det J. */
  volume: number;
  minScaledJacobian: number;
  meanScaledJacobian: number;
  /** The share of the volume where the scaled Jacobian is at most 0.2. */
  shareUpTo02: number;
  shareAbove05: number;
  /** Degrees between the control legs on the two sides of an interface, rims left out; 0 without interfaces. */
  medianSeamAngle: number;
}

/** Over the diagonal of the mesh's box. */
export interface Distance {
  rms: number;
  max: number;
}

export interface BoundaryDistances {
  /** The worse of the two directions. */
  rmsError: number;
  maxError: number;
  meshToSolid: Distance;
  solidToMesh: Distance;
}
