import { expect, it } from 'vitest';
import { Progress } from '../../main/cli/progress';

it('draws the bar and the running pieces within the screen, and erases exactly what it drew', () => {
  const writes: string[] = [];
  const progress = new Progress({ columns: 60, write: (text) => writes.push(text) }, false);
  const step = (piece, state) =>
    progress.show({ type: 'progress', stage: 'curves', fraction: 0.5, piece, state, iteration: 7, energy: 0.25 });
  progress.show({ type: 'stage-started', stage: 'curves' });
  for (const piece of ['one', 'two', 'long '.repeat(20)]) step(piece, 'running');
  step('one', 'done');
  progress.draw();
  progress.close();
  const lines = writes[0].split('\n');
  expect(lines[0]).toMatch(/^curves .* █{12}░{12} 50%$/);
  expect(lines[1]).toBe('  two: iteration 7, energy 2.500e-1');
  expect(lines.slice(2).map(({ length }) => length)).toEqual([59, 0]);
  expect(writes.slice(1)).toEqual(['\x1b[3A\r\x1b[J']);
});
