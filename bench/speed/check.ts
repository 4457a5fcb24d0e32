import type { SolidReport } from '../../app/stages/report';
import { formatCount } from '../../app/words';
import { BASELINE, baselineCli } from '../baseline';
import { checkerBeside } from '../checker';
import { THREADS } from '../measureFit';
import { runNode, type Run } from '../runNode';
import { fastestInTurn } from '../timing';
import { CLI, fitBy, named, solidPath, type SpeedRow } from './row';

/** A check is over in a moment, so it is repeated more often than a fit. */
const ROUNDS = 9;

const fastestIn = (env: NodeJS.ProcessEnv, commands: string[][]): Promise<Run[]> =>
  fastestInTurn(
    commands.map((args) => () => runNode(args, { mostSeconds: 60, env })),
    ROUNDS,
  );

/** Starting Node is a fixed cost, so the ratio grows with the solid. Both versions' solids are therefore shown. */
export const check: SpeedRow = {
  caption: `The independent checker and \`check\` on venus's default solids (the fastest of ${ROUNDS} runs).`,
  headings: ['Checker', '`check`'],
  async *compare(context) {
    const [venus] = named(context.models, 'venus');
    const checker = venus && checkerBeside(venus);
    if (!checker) return;
    const [solid, baseline] = [solidPath(context), baselineCli()];
    for (const [whose, fitter] of [
      [`${BASELINE}'s`, baseline],
      ["today's", CLI],
    ]) {
      context.note(`${whose} solid`);
      await fitBy(fitter, venus, solid);
      const judge = [checker, solid];
      const [checkBefore, checkNow] = [baseline, CLI].map((cli) => [
        cli,
        'check',
        solid,
        '--threads',
        String(THREADS),
        '--json',
      ]);
      const [over, before, under] = await fastestIn(process.env, [judge, checkBefore, checkNow]);
      const name = `${whose} ${formatCount((JSON.parse(under.stdout) as SolidReport).controlPoints)} points`;
      yield { name: `${name}, checked at ${BASELINE}`, over, under: before };
      yield { name: `${name}, checked now`, over, under, limit: { atLeast: 5 } };
      // With this set, Node parses a file of certificates before it runs any script.
      const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
      if (!certificates) continue;
      const [plainOver, plainUnder] = await fastestIn(plain, [judge, checkNow]);
      yield { name: `${name}, without NODE_EXTRA_CA_CERTS`, over: plainOver, under: plainUnder };
    }
  },
};
