import { fitPieces } from './fitPieces';

/** Fits the sides of the patches, with their curves held. */
export const surfaces = fitPieces('surfaces');
