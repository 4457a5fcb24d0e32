export { useBoundary } from './boundaryPoint';
export { indexPoints, indexTriangles } from './build';
export { flagContacts } from './contacts';
export { nearestTriangles } from './distances';
export { matchBoundary, matchTarget, packAnchors, useMatches } from './matches';
