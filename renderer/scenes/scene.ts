import type { Ref } from 'vue';
import type { Method, Params, Result } from '../../app/contract/requests';
import type { Range } from '../geometry/field';
import type { Measure, Quantity } from '../geometry/quantities';
import type { Plane } from '../geometry/triangleMesh';
import type { ColourScale, Theme } from '../viewer/colours';
import type { Layer, Marker } from '../viewer/picture';
import type { Subject } from './subject';

/** The user's choices of how to draw. */
export interface Display {
  quantity: Quantity;
  /** By cells it is the paper's cut-away view, which removes whole cells. */
  cut: Plane & { on: boolean; byCells: boolean };
  /** A measure without a limit has one that suits its colour scale. */
  threshold: { on: boolean; limits: Partial<Record<Measure, number>> };
  /** The colour ranges that the user has set. */
  ranges: Partial<Record<Measure, Range>>;
  /** Patch numbers. */
  hidden: number[];
  /** From 0 to 1, as are `spread` and `towardsCube`. */
  explode: number;
  knotLines: boolean;
  controlNet: boolean;
  irregularEdges: boolean;
  /** Whether the input's creases are drawn on it, and over a solid. */
  creases: { input: boolean; solid: boolean };
  inputMesh: boolean;
  meshEdges: boolean;
  /** After the curves stage, shows the curves without the solid between them. */
  curvesOnly: boolean;
  /** How far the model has turned into the parameter cube. */
  towardsCube: number;
  /** How far apart the sub-volumes are. */
  spread: number;
}

export interface SceneContext {
  /** Reactive. */
  display: Display;
  theme: Readonly<Ref<Theme>>;
  scale: Readonly<Ref<ColourScale>>;
  /** Where the threshold lies. */
  limit: Readonly<Ref<number>>;
  /** Of the project's named regions. */
  regionNames: Readonly<Ref<readonly string[]>>;
  request: <M extends Method>(method: M, params: Params<M>) => Promise<Result<M>>;
}

/** Geometry that has been loaded, and what the present choices make of it. Each part is recomputed only if it must be. */
export interface Scene {
  subject: Subject;
  /** xyz of enough points to frame it. */
  extent: Readonly<Ref<ArrayLike<number>>>;
  /** The same for what is left of it, if any is hidden. */
  visibleExtent?(): number[] | undefined;
  layers: Readonly<Ref<Layer[]>>;
  markers: Marker[];
  /** Draws the rim of a boundary, through whatever lies before it. */
  outlineOf?(boundary: string): Layer[];
}
