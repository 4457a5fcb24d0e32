import type { RunState, StageState } from '../../app/contract/state';
import { METHOD_STAGES, type Stage } from '../../app/stages/events';

/** `does` explains a stage, and `shows` is the caption of what it leaves. */
interface StageText {
  title: string;
  does: string;
  shows: string;
}

const PAPER_TEXT: Record<Stage, StageText> = {
  read: { title: 'Read', does: 'Checks that the mesh is one closed solid.', shows: 'Input mesh' },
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

/** Where the default method's stages differ from the paper's of the same name. */
const DEFAULT_TEXT: Partial<Record<Stage, Partial<StageText>>> = {
  segment: { does: 'Makes candidate layouts: six faces on a ball, or else boxes in a straightened copy of the model.' },
  start: { does: 'Untangles each candidate, fits it on a coarse net, and keeps the best.' },
};

/** A default run from project version 1 went through the paper's stages before it refined. */
const followsPaper = ({ settings, stages }: RunState): boolean =>
  settings.method === 'paper' ||
  stages.some(({ stage, state }) => stage === 'parameterize' && state !== 'skipped' && state !== 'waiting');

export const stageTitle = (stage: Stage): string => PAPER_TEXT[stage].title;

export const stageText = (run: RunState, stage: Stage): StageText => ({
  ...PAPER_TEXT[stage],
  ...(!followsPaper(run) && DEFAULT_TEXT[stage]),
  ...(run.polycube !== null && stage === 'start' && { shows: 'Untangled start' }),
});

/** The stages that a run has been through, and those that its method still has to run. */
export function stagesOf(run: RunState): StageState[] {
  const own: readonly Stage[] = ['read', ...METHOD_STAGES[run.settings.method], 'prove'];
  return run.stages.filter(({ stage, state }) => (state === 'waiting' ? own.includes(stage) : state !== 'skipped'));
}

/** The two pictures of a layout of many patches, and their captions. */
export const POLYCUBE_VIEWS = { straightened: 'Straightened shape', boxes: 'Boxes' };

export type PolycubeView = keyof typeof POLYCUBE_VIEWS;
