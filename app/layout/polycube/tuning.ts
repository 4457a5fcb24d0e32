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
  /** `strength` multiplies those weights. Neither plan suits every shape, so the trials choose. */
  plans: [
    { strength: 1.2, isWideningDear: false },
    { strength: 4, isWideningDear: true },
  ],
  /** A crease is drawn along an axis as hard as a strip of this width is turned to face one. */
  creaseWidth: 0.03,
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
  offeredFrom: 4e-4,
  spacing: 0.75,
  /** Or else with this share of its misfit. */
  lessBent: 0.7,
  mostPatches: 1200,
};

export const FIRST_NET = {
  /** The length of a knot span. */
  span: 0.08,
  /** In slender patches it is this many times their girth, but no less than `leastSpan`: they may bend sharply. */
  slenderness: 1.2,
  leastSpan: 0.025,
  /**
   * Passes that even out the displacement, which pushes leave jagged. Many keep a narrowed hole from opening, unless
   * creases hold its rim.
   */
  smoothing: { plain: 3, creased: 30 },
  /** Sweeps that spread the way from each path to its curve over the net. */
  spreading: 24,
  /** A sheet is at most this thick, and at most this share of the blocks under it. */
  shell: 0.025,
  shellShare: 0.23,
  /** The same for the blocks that must be valid. Two opposite corners of a block may both move towards its middle. */
  safeShare: 0.12,
};

/** Laying creases and borders along the boundary of boxes. Costs are lengths. */
export const EMBEDDING = {
  /** Of the grid's lines and of a curve's samples; and the fewest lines from one plane to the next. */
  spacing: 0.018,
  leastParts: 4,
  /** A path that runs this far from its curve costs its own length, and one with a side at right angles this many times it. */
  reach: 0.05,
  facing: 4,
  /** And this many times it, for a side that stands for another face than the curve has there. */
  stranger: 1.5,
  /** A corner counts as this much of each curve that leaves it. */
  cornerLength: 0.04,
  /** What a new cut through the solid costs, and a turn. */
  cut: 0.16,
  turn: 0.03,
  /** Leaving out the loose end of a square crease costs this many times its length, and a blunt one far less. */
  worth: 10,
  /** The search keeps the paths that are within this of the best; it widens only if none arrives. */
  beams: [0.6, 3],
  /** Curves are laid on so many of the simplest unions. A union that they cut into more boxes than this is given up. */
  unions: 3,
  mostBoxes: 480,
  /** The boxes as a share of the patches that a union has in a whole shell: usually, and where its curves are dear. */
  usualShare: 0.35,
  dearShare: 0.45,
};

/** The choice of sheets. A defect is counted in patches. */
export const PADDING = {
  /** An angle whose sine is s costs scale * (1 / s - 1) ^ power, up to one of `worst`. */
  scale: 5,
  power: 2.6,
  /** A flat angle in one block is all but barred from a full layout. A lean one bends the surface a little there instead. */
  worst: { full: 100, lean: 0.3 },
  /** A lean layout is offered if it saves this many patches, and a full one for up to this many boxes. */
  leastSaved: 40,
  fullUpTo: 100,
  /** A cusp or a knife edge is taken to have this many radians, since no sheet can widen it. */
  sharpest: 0.7,
  /** An edge in a smooth face where others than two blocks meet. */
  irregular: 1.5,
  /** A crease can be the edge of a single block if it bends by this many radians. */
  leastBend: 0.6,
};
