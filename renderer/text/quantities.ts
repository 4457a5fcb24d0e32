import type { Quantity } from '../geometry/quantities';

export const QUANTITY_TEXT: Record<Quantity, { label: string; title: string }> = {
  scaledJacobian: { label: 'Scaled J', title: 'Scaled Jacobian' },
  determinant: { label: 'det J', title: 'det J' },
  distance: { label: 'Distance', title: 'Distance to the mesh' },
  patch: { label: 'Patch', title: 'Patch' },
  boundary: { label: 'Boundary', title: 'Boundary' },
};
