export { expand } from './determinant';
export { bezierLegBound, legBound } from './legBound';
export { COEFFICIENTS, MEMORY_END, NET, SAMPLE_SUMS, SAMPLE_TABLES, SAMPLE_WEIGHTS, SPANS } from './memory';
export { sample } from './sample';
export { screen } from './screen';
