import type { Surface } from '../../app/mesh/mesh';
import { CLOSE_ENOUGH, type Trial } from '../../app/stages/segment/trial';
import type { Segmentation, SegmentResult } from '../../app/stages/snapshots';
import { isWithin } from '../../app/stages/start/net';
import type { StageContext } from './context';

const PLACEMENTS = 10;
/** Where no coarse trial comes this close, the shape is a hard one and twice as many placements are tried. */
const HARD_BEYOND = 4e-3;
/** The shells' thickness over the shortest side: for every placement, then for the best one. */
const THICKNESS = 0.25;
const OTHER_THICKNESSES = [0.15, 0.35];
const FINALISTS = 4;

interface Entrant {
  name: string;
  faces: Segmentation;
  trial: Trial;
}

type Placed = Entrant & { corners: Float64Array };

const ranked = <T extends Entrant>(entrants: readonly T[]): T[] =>
  entrants.toSorted((a, b) => a.trial.merit - b.trial.merit);

/** Trials side by side in the pool. Each is reported as it runs, and the best so far is offered to a user who stops. */
class Contest {
  private done = 0;
  private leastMerit = Infinity;

  constructor(
    private readonly context: StageContext,
    private readonly expected: number,
  ) {}

  async enter<T extends Omit<Entrant, 'name'>>(
    name: string,
    work: (onProgress: () => void) => Promise<T>,
  ): Promise<T & Entrant> {
    const { emit, settings } = this.context;
    const report = (state: 'running' | 'done', iteration: number, energy: number): void =>
      emit({
        type: 'progress',
        stage: 'segment',
        fraction: Math.min(0.95, this.done / this.expected),
        piece: name,
        state,
        iteration,
        energy,
      });
    const result = await work(() => report('running', 0, 0));
    const { merit, solid } = result.trial;
    this.done++;
    report('done', 1, Math.exp(merit));
    if (merit < this.leastMerit && isWithin(solid, settings)) {
      this.leastMerit = merit;
      emit({ type: 'best', solid });
    }
    return { ...result, name };
  }

  tryThickness(name: string, faces: Segmentation, thickness: number): Promise<Entrant> {
    const { settings, tasks } = this.context;
    const plan = { layout: settings.layout, coreSize: settings.coreSize, thickness };
    return this.enter(name, async (onProgress) => ({
      faces,
      trial: await tasks.run('tryFaces', { faces, plan }, { onProgress }),
    }));
  }

  private tryFiner({ name, faces, trial: coarse }: Entrant): Promise<Entrant & { coarse: Trial }> {
    return this.enter(`${name}, finer`, async (onProgress) => ({
      faces,
      coarse,
      trial: await this.context.tasks.run('tryFiner', { faces, trial: coarse }, { onProgress }),
    }));
  }

  /** Tries other cores for the leader, then carries the best few on to a finer net. The winner comes first. */
  async decide(entrants: readonly Entrant[]): Promise<(Entrant & { finerTrial?: Trial })[]> {
    const { settings } = this.context;
    const [leader, ...runnersUp] = ranked(entrants);
    if (settings.method === 'paper' || leader.trial.rmsDistance < CLOSE_ENOUGH) return [leader];
    const isCoreFree = settings.layout === 'pillow' && settings.coreSize === undefined;
    const variants = Promise.all(
      (isCoreFree ? OTHER_THICKNESSES : []).map((thickness) =>
        this.tryThickness(
          `${leader.name}, ${thickness < THICKNESS ? 'larger' : 'smaller'} core`,
          leader.faces,
          thickness,
        ),
      ),
    );
    const finals = [
      variants.then((others) => this.tryFiner(ranked([leader, ...others])[0])),
      ...runnersUp.slice(0, FINALISTS - 1).map((entrant) => this.tryFiner(entrant)),
    ];
    return ranked(await Promise.all(finals)).map(({ coarse, trial, ...rest }) => ({
      ...rest,
      trial: coarse,
      finerTrial: trial,
    }));
  }
}

const solidsOf = ({
  trial,
  finerTrial,
}: {
  trial: Trial;
  finerTrial?: Trial;
}): Pick<SegmentResult, 'trial' | 'finerTrial'> => ({
  trial: trial.solid,
  ...(finerTrial && { finerTrial: finerTrial.solid }),
});

/** Faces that the user chose: only the core is left to try. */
export async function tryGivenFaces(context: StageContext, segmentation: Segmentation): Promise<SegmentResult> {
  if (context.settings.method === 'paper') return { segmentation, candidates: [] };
  const contest = new Contest(context, 2 + OTHER_THICKNESSES.length);
  const [winner] = await contest.decide([await contest.tryThickness('trial', segmentation, THICKNESS)]);
  return { segmentation, candidates: [], ...solidsOf(winner) };
}

/** Tries several placements of the corners on a stand-in for the surface, and keeps the faces that fit best. */
export async function findFaces(context: StageContext, surface: Surface): Promise<SegmentResult> {
  const { settings, tasks } = context;
  const { proxy, placements } = await tasks.run('placeCorners', { surface, count: 2 * PLACEMENTS });
  const contest = new Contest(context, PLACEMENTS + OTHER_THICKNESSES.length + FINALISTS);
  const plan = { layout: settings.layout, coreSize: settings.coreSize, thickness: THICKNESS };
  const heat: Promise<Placed>[] = [];
  const enterUpTo = (count: number): Promise<Placed[]> => {
    for (const corners of placements.slice(heat.length, count))
      heat.push(
        contest.enter(`candidate ${heat.length + 1}`, async (onProgress) => ({
          corners,
          ...(await tasks.run('tryCorners', { proxy, corners, plan }, { onProgress })),
        })),
      );
    return Promise.all(heat);
  };
  // The first alone tells whether to go on, so no thread waits for the second. Either one's failure ends the wait.
  const firstTwo = enterUpTo(2);
  const first = await Promise.race([heat[0], firstTwo.then(([entrant]) => entrant)]);
  let entrants = await (first.trial.rmsDistance > CLOSE_ENOUGH ? enterUpTo(PLACEMENTS) : firstTwo);
  if (entrants.every(({ trial }) => trial.rmsDistance > HARD_BEYOND)) entrants = await enterUpTo(2 * PLACEMENTS);

  const finalists = await contest.decide(entrants);
  const inOrder = new Set(
    [...finalists, ...ranked(entrants)].map(({ faces }) => entrants.find((entrant) => entrant.faces === faces)!),
  );
  return {
    segmentation: await tasks.run('transferFaces', { faces: finalists[0].faces, surface }),
    candidates: [...inOrder].map(({ corners, trial: { minScaledJacobian, rmsDistance } }) => ({
      corners,
      minScaledJacobian,
      rmsDistance,
    })),
    ...solidsOf(finalists[0]),
  };
}
