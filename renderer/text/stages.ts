import type { Stage } from '../../app/stages/events';

/** `does` explains a stage, and `shows` is the caption of what it leaves. */
export const STAGE_TEXT: Record<Stage, { title: string; does: string; shows: string }> = {
  read: { title: 'Read', does: 'Checks that the mesh is one solid piece without holes.', shows: 'Input mesh' },
  segment: { title: 'Segment', does: 'Divides the boundary into the six faces of a cube.', shows: 'Six faces' },
  parameterize: { title: 'Parameterize', does: 'Maps the model onto the unit cube.', shows: 'Parameter cube' },
  pillow: { title: 'Pillow', does: 'Splits the cube into a core and a shell under each face.', shows: 'Sub-volumes' },
  start: { title: 'Start', does: 'Samples a first solid from the map, and untangles it.', shows: 'Starting solid' },
  curves: { title: 'Curves', does: 'Fits the edges of the patches.', shows: 'Fitted curves' },
  surfaces: { title: 'Surfaces', does: 'Fits the sides of the patches between their edges.', shows: 'Fitted surfaces' },
  solids: { title: 'Solids', does: 'Fits the inside of each patch.', shows: 'Fitted sub-volumes' },
  smooth: { title: 'Smooth', does: 'Evens the net out across the seams between patches.', shows: 'Smoothed solid' },
  refine: {
    title: 'Refine',
    does: 'Adds knots and moves every point, to near the mesh and raise the Jacobian.',
    shows: 'Refined solid',
  },
  prove: { title: 'Prove', does: 'Bounds det J from below in every cell, rounding included.', shows: 'Result' },
};
