/** The Jacobian's measures, from a frame of 12 numbers: xyz of H, Hu, Hv and Hw. */

export type JacobianMeasure = 'scaledJacobian' | 'determinant';
export type Measure = JacobianMeasure | 'distance';
export type Quantity = Measure | 'patch' | 'boundary';

export const isMeasure = (quantity: Quantity): quantity is Measure => quantity !== 'patch' && quantity !== 'boundary';

/** The histogram and the threshold need values, whatever gives the colours. */
export const measureFor = (quantity: Quantity): Measure => (isMeasure(quantity) ? quantity : 'scaledJacobian');

export function determinantOf(f: Float64Array): number {
  return (
    f[3] * (f[7] * f[11] - f[8] * f[10]) + f[4] * (f[8] * f[9] - f[6] * f[11]) + f[5] * (f[6] * f[10] - f[7] * f[9])
  );
}

/** det J / (|Hu| |Hv| |Hw|), and 0 where a tangent vanishes. */
export function scaledJacobianOf(f: Float64Array): number {
  const squares =
    (f[3] * f[3] + f[4] * f[4] + f[5] * f[5]) *
    (f[6] * f[6] + f[7] * f[7] + f[8] * f[8]) *
    (f[9] * f[9] + f[10] * f[10] + f[11] * f[11]);
  return squares > 0 ? determinantOf(f) / Math.sqrt(squares) : 0;
}
