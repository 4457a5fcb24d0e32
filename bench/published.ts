import type { Net } from '../app/stages/settings';
import type { Model } from './section';

/** One model's row in Tables 1 and 2 of Lin, Huang and Hu. */
export interface Published {
  vertices: number;
  net: Net;
  fittingError: number;
  /** Of the volume, with a scaled Jacobian in (0, 0.2]. */
  poorShare: number;
  /** Curves, surfaces, solids and smoothing. */
  seconds: number[];
  /** The least and the mean scaled Jacobian: of their method, and of their earlier one with a single block. */
  pillow: [number, number];
  block: [number, number];
}

// prettier-ignore
const PUBLISHED = new Map<string, Published>([
  ['mannequin', { vertices: 44152, net: [50, 50, 90, 30], fittingError: 5.06e-2, poorShare: 0.0011, seconds: [3.26, 344.85, 1268.87, 605.72], pillow: [0.1048, 0.8713], block: [-0.9771, 0.8267] }],
  ['tooth',     { vertices: 61311, net: [30, 26, 26, 26], fittingError: 5.07e-3, poorShare: 0.0012, seconds: [1.62, 198.54, 464.13, 124.66],  pillow: [0.1576, 0.9357], block: [-0.1171, 0.9321] }],
  ['duck',      { vertices: 41998, net: [30, 30, 24, 20], fittingError: 7.65e-2, poorShare: 0.0009, seconds: [1.37, 166.14, 393.67, 117.9],   pillow: [0.0851, 0.8154], block: [-0.9588, 0.8377] }],
  ['moai',      { vertices: 8831,  net: [30, 30, 30, 20], fittingError: 3.89e-2, poorShare: 0.0034, seconds: [1.38, 230.28, 538.54, 111.1],   pillow: [0.1127, 0.8412], block: [-0.985, 0.8804] }],
  ['balljoint', { vertices: 43994, net: [30, 22, 34, 15], fittingError: 2.37e-2, poorShare: 0.0196, seconds: [1.41, 280.62, 685.98, 130.53],  pillow: [0.0987, 0.8367], block: [-0.5972, 0.8189] }],
  ['venus',     { vertices: 35858, net: [30, 30, 30, 24], fittingError: 1.91e-2, poorShare: 0,      seconds: [1.34, 228.32, 573.67, 165.9],   pillow: [0.1243, 0.9176], block: [-0.7239, 0.8821] }],
]);

/** Those of the models that the paper has a row for, in its order. */
export const paperModels = (models: readonly Model[]): (Model & { published: Published })[] =>
  [...PUBLISHED].flatMap(([name, published]) =>
    models.filter((model) => model.name === name).map((model) => ({ ...model, published })),
  );
