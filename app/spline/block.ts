/** A block's corners: the one at (u, v, w) is u + 2v + 4w. */
export const BLOCK_CORNERS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7];

/** Its sides: u=0, u=1, v=0, v=1, w=0, w=1. */
export const BLOCK_SIDES: readonly number[] = [0, 1, 2, 3, 4, 5];
