import { fitPieces } from './fitPieces';

/** Fits the inside of each patch, with its surfaces held. */
export const solids = fitPieces('solids');
