export { distortion, scaledJacobians } from './distortion';
export { pull } from './pull';
export { addScaled, advance, clear, dot, gather, precondition } from './vectors';
