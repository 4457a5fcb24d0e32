// The tuned constants of the polycube method. Lengths are shares of the model's box diagonal.

export const STRAIGHTENING = {
  /** The normals are those of a stand-in for the surface with this many vertices. */
  proxyVertices: 4000,
  /** About this many cells of the finest lattice touch the solid. */
  cells: 5000,
  /** Per lattice, each twice as fine as the last: the weights of the normals' term, one per round. */
  levels: [
    [0.3, 0.6, 1],
    [1, 1.5, 2, 3],
    [3, 5, 8],
  ],
  /** Each straightening multiplies those weights by one of these. */
  strengths: [1.2, 4],
  iterations: 20,
  material: { softness: 0.02, bulk: 0.25 },
  /** The stiffness of a cell beside the solid, and the least of one that the surface passes through. */
  air: 0.03,
  skin: 0.3,
  /** Passes over neighbouring triangles that smooth the normals before each is turned towards an axis. */
  smoothing: 8,
};

export const VOXELS = {
  /** A voxel is this share of the mean wall, 2 x volume / area, and the grid has about the cube of one of these counts. */
  wallShare: 0.3,
  leastAcross: 48,
  mostAcross: 80,
  /** Where a grid's topology is not the surface's, one this much finer is tried, up to this count. */
  finer: 1.17,
  finestAcross: 130,
  /** Beyond this many allowed control points, that count grows with their cube root, up to `mostFinest`. */
  finestPoints: 45_000,
  mostFinest: 220,
};

export const BOXES = {
  /** Solid or air that is thicker than this is no cheaper to move. */
  thickest: 0.1,
  /** The misfit that removing one corner may cost: at first, its growth from pass to pass, and at last. */
  firstPrice: 3e-4,
  growth: 1.8,
  lastPrice: 0.6,
  /** A patch is worth this many corners, once there are so few corners that patches can be counted quickly. */
  patchWorth: 0.25,
  countedCorners: 250,
  /** Layouts are offered from this price on, each with at most this share of the patches of the one before. */
  offeredFrom: 8e-4,
  spacing: 0.78,
  mostPatches: 1200,
};

export const FIRST_NET = {
  /** The length of a knot span. */
  span: 0.08,
  /** In slender patches it is this many times their girth, but no less than `leastSpan`: they may bend sharply. */
  slenderness: 1.2,
  leastSpan: 0.025,
  /** Passes that even out the displacement along the boundary, which many pushes leave jagged. */
  smoothing: 30,
  /** The shell is at most this thick, and at most this share of the blocks under it. */
  shell: 0.025,
  shellShare: 0.3,
};
