export { distortion, scaledJacobians } from './distortion';
export { barrier, edgeDirections } from './hexahedra';
export { beginPull, pull } from './pull';
export { addScaled, advance, clear, combine, divide, dot, gather, precondition } from './vectors';
export { legEnergy } from './legs';
export { surveyCells } from './survey';
