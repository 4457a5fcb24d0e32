import type { Solid } from '../../app/spline/solid';
import type { DataPoints } from '../../app/stages/paper/fitEnergy';
import type { Outcome } from '../../app/stages/paper/gfd';
import { roundsOf, type Piece } from '../../app/stages/paper/pieces';
import type { PaperStage } from '../../app/stages/paper/problems';
import type { StageContext } from './context';

/** εe of each stage, as the paper states it. */
const TOLERANCES = { curves: 1e-4, surfaces: 1e-5, solids: 1e-6, smooth: 1e-5 };

/** Steps per piece and sweep. The refined method moves every point again, so it takes only the first, large gains. */
const MAX_ITERATIONS = {
  paper: { curves: 50, surfaces: 30, solids: 20, smooth: 6 },
  refined: { curves: 3, surfaces: 3, solids: 3, smooth: 2 },
};

export interface PiecePlan {
  stage: PaperStage;
  pieces: Piece[];
  data: DataPoints[];
  /** Whether one piece reads points that the other moves. */
  clash: (a: Piece, b: Piece) => boolean;
  /** How often each piece has its turn. */
  sweeps?: number;
}

function shared<T extends Float64Array | Uint32Array>(values: T): T {
  const Type = values.constructor as new (buffer: SharedArrayBuffer) => T;
  const copy = new Type(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

/**
 * Runs the GFD algorithm on each piece, in rounds of pieces that do not clash. A piece waits only for the earlier ones
 * that it clashes with, and sees nothing of the others, so the result does not depend on the threads.
 */
export async function improvePieces(
  { settings, tasks, emit }: StageContext,
  start: Solid,
  { stage, pieces, data, clash, sweeps = 1 }: PiecePlan,
): Promise<Solid> {
  const patches = start.patches.map((patch) => ({ ...patch, pointIds: shared(patch.pointIds) }));
  const solid = { ...start, patches, points: shared(start.points) };
  const common = {
    stage,
    solid,
    initialPoints: shared(start.points),
    weights: settings.weights,
    mayBeFolded: settings.layout === 'block',
    tolerance: TOLERANCES[stage],
    maxIterations: MAX_ITERATIONS[settings.method][stage],
  };
  const stepsTaken = pieces.map(() => 0);
  const turnsDone = pieces.map(() => 0);

  async function takeTurn(piece: Piece): Promise<void> {
    const index = pieces.indexOf(piece);
    const [earlierSteps, earlierSweeps] = [stepsTaken[index], Math.floor(turnsDone[index])];
    const report = ({ iteration, energy }: Outcome, share: number): void => {
      stepsTaken[index] = earlierSteps + iteration;
      turnsDone[index] = earlierSweeps + share;
      const fraction = turnsDone.reduce((sum, turns) => sum + turns) / (sweeps * pieces.length);
      const state = turnsDone[index] === sweeps ? 'done' : 'running';
      emit({ type: 'progress', stage, fraction, piece: piece.name, state, iteration: stepsTaken[index], energy });
    };
    const onProgress = (step: Outcome): void => report(step, step.iteration / (common.maxIterations + 1));
    report(await tasks.run('improvePiece', { ...common, piece, data: data[index] }, { onProgress }), 1);
  }

  const order = roundsOf(pieces, clash).flat();
  const turns: { piece: Piece; ended: Promise<void> }[] = [];
  for (let sweep = 0; sweep < sweeps; sweep++)
    for (const piece of order) {
      const awaited = turns.filter((turn) => turn.piece === piece || clash(turn.piece, piece));
      turns.push({ piece, ended: Promise.all(awaited.map(({ ended }) => ended)).then(() => takeTurn(piece)) });
    }
  await Promise.all(turns.map(({ ended }) => ended));
  return { ...start, points: solid.points.slice() };
}
