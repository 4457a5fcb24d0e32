import { expandDeterminant } from './determinant';
import { MAX_COEFFICIENTS, MAX_NET_POINTS, type BernsteinKernel } from './kernel';
import { bezierLegBound, legBound } from './legBound';
import { SpanTable } from './spanTable';

const net = new Float64Array(3 * MAX_NET_POINTS);
const spans = new Float64Array(3 * SpanTable.length);
const coefficients = new Float64Array(MAX_COEFFICIENTS);

/** The kernel in plain TypeScript, which the SIMD one is tested and measured against. */
export const referenceKernel: BernsteinKernel = {
  net,
  spans,
  coefficients,
  legBound: () => legBound(net, spans),
  bezierLegBound: () => bezierLegBound(net, spans),
  expand: (p, q, r) => expandDeterminant(net, spans, coefficients, p, q, r),
};
