/** The parts of a surface that become named boundaries. */
export interface Regions {
  names: string[];
  /** Per triangle, an entry of `names`. Every triangle has one: what is left over is a region too. */
  ofTriangle: Int32Array;
}
