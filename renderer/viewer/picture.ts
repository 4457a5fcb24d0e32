import type { Vector } from '../../app/vector';
import type { SolidPoint } from '../geometry/sampleGrid';
import type { Plane, TriangleMesh } from '../geometry/triangleMesh';
import type { ScreenPoint } from './camera';
import { HIGHLIGHT_COLOUR, type Colour, type ColourScale } from './colours';

/** Enough lift for a line to win against the surface that it lies on. */
export const LINE_LIFT = 0.002;

interface Placed {
  /** Names the layer from one picture to the next, so that unchanged geometry is not sent again. */
  key: string;
  /** Applied before `offset`. */
  clip?: Plane;
  offset?: Vector;
  /** How far towards the eye the depth test takes it to be. */
  lift?: number;
  /** Left out of saved pictures. */
  isControl?: boolean;
}

export interface SurfaceLayer extends Placed {
  triangleMesh: TriangleMesh;
  /** With 'values', each vertex's value is its colour, as `packColour` gives it. */
  paint: Colour | ColourScale | 'values';
  /** Translucent, and densest at its outline. */
  ghost?: boolean;
  /** In exactly the legend's colours. */
  unlit?: boolean;
  /** How strong the triangleMesh's grid lines are, from 0 to 1. */
  gridLines?: number;
}

export interface LineLayer extends Placed {
  segments: Float32Array;
  colour: Colour;
  /** In CSS pixels at the normal text size. */
  width: number;
}

export type Layer = SurfaceLayer | LineLayer;

/** Lines round what is selected, drawn through whatever lies before them. */
export const highlightOf = (segments: Float32Array): Layer => ({
  key: 'highlight',
  isControl: true,
  segments,
  colour: HIGHLIGHT_COLOUR,
  width: 2.5,
  lift: 1,
});

/** A labelled place. It is drawn over the scene. */
export interface Marker {
  position: Vector;
  label: string;
  tone: 'danger' | 'accent' | 'name';
  /** With it, the marker shows only while this faces the eye. */
  normal?: Vector;
  /** The point of the solid that it moves with in an explosion. */
  point?: SolidPoint;
}

export type PlacedMarker = Pick<Marker, 'label' | 'tone'> & { at: ScreenPoint };
