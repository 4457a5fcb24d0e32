// The tuned constants of the search. Lengths are shares of the model's box diagonal, and one set serves every model.

/** The search for a pillow: many trials on a coarse net, then the best few on a finer one. */
export const TRIALS = {
  phases: [
    { kept: 12, growth: 1, rounds: 4 },
    { kept: 4, growth: 2.7, rounds: 10 },
  ],
  /** The first phase pauses after so many trials. */
  waves: [2, 6],
  /** The search ends once its leader is this near and this sound, since a coarse net then sees the whole shape. */
  easy: { gap: 4.2e-3, quality: 0.27 },
  /** A trial whose merit is this far behind the leader's is no rival. A leader without one needs no finer net. */
  lead: 0.2,
  /** A trial is not pressed closer than this. */
  closeEnough: 3e-4,
  /** Where other layouts may be tried, the search ends if all are further off than this. */
  hopeless: 1e-2,
  /** Springs that draw a valid solid to a candidate's net, one weight per round. */
  springs: [30, 120, 480],
  /**
   * A trial's merit is its distortion, plus these times the log of its gap and its lack of quality. The gap counts for
   * more on a finer net, where it is less the net's fault than the placement's.
   */
  gapCharge: { first: 0.2, later: 0.3 },
  qualityCharge: 0.3,
};

/** Layouts of unlike size, and the choice among them. */
export const LAYOUTS = {
  /** They are tried so many at a time, the simplest first, while one could come within `doubt` of the least cost. */
  wave: 2,
  rounds: 6,
  doubt: 0.3,
  /** No further wave begins after this many patches in all. */
  patchBudget: 1500,
  /** A trial that is this far off after three rounds has missed a limb or a gap, and is ended. */
  hopelessGap: 8e-3,
  /** The distance falls as the points to this power: for a likely cost, and at the very best. */
  likelyOrder: 0.6,
  bestOrder: 0.8,
  /** A largest distance that stands far above the RMS is a local matter, and counts with this exponent. */
  maxShare: 0.7,
  /** A layout costs the log of its likely points, plus these times the log of its patches and its lack of quality. */
  patchCharge: 1.5,
  qualityCharge: 3,
  /** And this times the root of the share of the creases that it does not hold. */
  roundingCharge: 2,
  /** And this if its trial crosses itself, which refinement may fail to mend. */
  crossingCharge: 1.2,
  /** And this times the log of the factor by which those points pass the limit. */
  excessCharge: 4,
  /** Only layouts within this of the least cost are refined, unless those cross themselves. */
  fallbackMargin: 1.5,
  /** No further layout is refined after this many, or once this share of the work is spent. */
  mostAttempts: 3,
  attemptsShare: 0.5,
};

/** One round of descent. */
export const ROUND = {
  /** The fit's weight is this over the squared RMS distance, so halving the distance is worth the same everywhere. */
  trade: 0.045,
  /** Beyond this distance the weight falls no further, or a hard shape would be given up for a box. */
  slackest: 3e-3,
  /** Beyond this gap the boundary has far to go. */
  farGap: 1.3e-3,
  near: { iterations: 20, hingeWeight: 10, seamWeight: 0.3 },
  /** Cells stay in proportion but may shear: soft cells collapse on the way, and stiff angles hold a web in place. */
  far: { iterations: 18, hingeWeight: 2, seamWeight: 0.1, firmness: 10, kinkWeight: 0.012 },
  /** Multiplies the fit's weight while it has, since firm cells need a harder pull; and after a near miss. */
  pressure: 2.5,
  /** The scaled Jacobian that is pressed for: this much above the demand, and at most `farGoal` while far off. */
  goalMargin: 0.045,
  farGoal: 0.28,
  /** But at least this in the last rounds of the last net. */
  lastGoal: 0.37,
  /** The guard's floor lies this far below the goal, once the boundary has found its place. */
  floorMargin: 0.08,
  /** A flat side is snapped to its plane from within this many times the RMS distance. */
  snap: 6,
};

/** The rounds on one net. */
export const LEVEL = {
  /** Shares of the tolerance: where the fit is pressed no harder, and the RMS and largest distances to reach. */
  enough: 0.6,
  rmsLimit: 0.85,
  maxLimit: 10,
  /** A shortfall sums the logs of the demands' excesses, the RMS distance's with weight 1. */
  maxCharge: 0.75,
  qualityCharge: 3,
  crossingCharge: 2,
  /** And this times what the mean scaled Jacobian lacks of `leastMean`. */
  meanCharge: 10,
  leastMean: 0.905,
  /** A solid that is to be refined further is let off this share of the charge for quality. */
  forgiven: 0.85,
  /** A net of n points gets roundBudget / n^0.4 rounds, within these bounds. */
  leastRounds: 4,
  mostRounds: 24,
  roundBudget: 870,
  /** It gets up to twice as many while three rounds leave no more than this share of the gap. */
  gaining: 0.8,
  /** A net that stalls within this factor of the distance is pressed harder, which costs less than a finer one. */
  nearMiss: 1.25,
  /** A net is left once this many times the gain of its last three rounds would not bring it that near. */
  foresight: 3,
  /** It has stalled when three rounds leave this share of the gap. */
  stalled: 0.94,
  /** On the last net, a round that leaves a cell under the floor multiplies the hinge's weight by this, up to `mostHinge`. */
  hingeGrowth: 1.7,
  mostHinge: 6,
  /** A net that was within the tolerance is given up for another layout after so many rounds in a row far outside it. */
  mostStrayed: 3,
  /** Distance under this share of its limit is spent on the minimum, in so many rounds or this sum of their points. */
  spare: 0.9,
  raises: 8,
  raiseBudget: 24_000,
  raise: 0.08,
  /** Where four patches meet at a vertex, no solid passes 0.77. */
  highestGoal: 0.74,
};

/** From one net to the next. */
export const GROWTH = {
  /** Refinement begins on the smallest trial that is within this many times the tolerance. */
  reach: 2,
  /** The points grow by a factor between these, as the remaining error suggests. */
  least: 1.7,
  most: 2.8,
  /** A large net that all but meets the demands need not gain more points than this. */
  amplePoints: 7000,
  /** Work is points summed over rounds. A fit may spend this many times its most points, or `leastWork`. */
  workPerPoint: 48,
  leastWork: 2.16e6,
  /** A net that cannot grow by this factor is the last. */
  worthwhile: 1.25,
  /** Where no net meets the demands, one of e times the points must fall this much less short to be preferred. */
  sizeCharge: 0.08,
  /** Cutting a span into m parts is taken to divide its squared error by m to this power. */
  order: 3,
  /** Every span is charged this share of the mean error too, so that neighbours stay alike in length. */
  evenness: 0.1,
  /** Knots across a shell, in the order that they are added. Detail dies away inwards, so they crowd outwards. */
  gradedKnots: [0.65, 0.88, 0.35, 0.96],
  /** A shell has one span at this many points per patch, and `depthRate` more for each doubling. */
  depthPoints: 214,
  depthRate: 0.45,
};

/** A boundary that passes through itself. */
export const CROSSINGS = {
  /** Further off than this RMS distance, a crossing is not that of two walls in a narrow gap, and no repair parts it. */
  beyondRepair: 6e-3,
  mostRepairs: 12,
  /** They end sooner once they have multiplied the RMS distance by this. */
  mostHarm: 2.5,
  /** The radius of a wide inset; and of a narrow one, in RMS distances. */
  radius: 0.02,
  narrowRadius: 100,
  /** Its depth, at first in RMS distances, and how much deeper it goes each time. */
  firstDepth: 2,
  deepening: 1.35,
  /** Steps along a side in the search on a net that will be refined further. */
  roughSteps: 32,
  /** And in the search that confirms a repair. Its samples are not the report's. */
  closeLook: { side: 160, span: 5 },
  /** Springs that draw a clear solid towards a crossing one. */
  springs: [30, 60, 120, 250, 500, 1000, 2000, 4000],
};
