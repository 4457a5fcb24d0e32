export { useBoundary } from './boundaryPoint';
export { boundTriangles, indexPoints, packTriangles, partTriangles } from './build';
export { flagContacts } from './contacts';
export { nearestTriangles } from './distances';
export { matchBoundary, matchTarget, packAnchors, useMatches } from './matches';
