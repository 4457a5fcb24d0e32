import { fitPieces } from './fitPieces';

/** Fits the edges of the patches, with their ends held. */
export const curves = fitPieces('curves');
