import type { FitEvent, PieceProgress, Stage } from '../../app/stages/events';
import { note, printable, warn } from './terminal';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
const MOST_PIECES = 4;
const NAME_WIDTH = 'parameterize'.length;

/** The part of a terminal stream that the bars need. */
export interface Screen {
  columns: number;
  write(text: string): unknown;
}

/** Standard error, if it is a terminal that can move its cursor. */
export const liveScreen = (): Screen | undefined =>
  process.stderr.isTTY && process.env.TERM !== 'dumb' ? process.stderr : undefined;

const stageLine = (stage: Stage, seconds: number, rest: string): string =>
  `${stage.padEnd(NAME_WIDTH)} ${seconds.toFixed(1).padStart(5)} s  ${rest}`;

/** Prints a line as each stage ends. On a screen it also draws the running stage's bar and pieces below them. */
export class Progress {
  private running?: { stage: Stage; began: number; fraction: number; pieces: Map<string, PieceProgress> };
  private linesDrawn = 0;
  private readonly timer?: NodeJS.Timeout;

  /** @param stageLines false leaves nothing behind but warnings */
  constructor(
    private readonly screen: Screen | undefined,
    private readonly stageLines = true,
  ) {
    if (screen) this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
  }

  show(event: FitEvent): void {
    if (event.type === 'stage-started')
      this.running = { stage: event.stage, began: performance.now(), fraction: 0, pieces: new Map() };
    else if (event.type === 'progress' && this.running) {
      this.running.fraction = event.fraction;
      if (event.state === 'running') this.running.pieces.set(event.piece, event);
      else this.running.pieces.delete(event.piece);
    } else if (event.type === 'stage-ended') {
      this.running = undefined;
      this.erase();
      if (this.stageLines && event.outcome !== 'skipped') note(stageLine(event.stage, event.seconds, event.summary));
    } else if (event.type === 'warning') {
      this.erase();
      warn(event.message);
    }
  }

  heading(text: string): void {
    this.erase();
    if (this.stageLines) note(text);
  }

  draw(): void {
    if (!this.screen || !this.running) return;
    const { stage, began, fraction, pieces } = this.running;
    const filled = Math.round(BAR_WIDTH * Math.min(1, Math.max(0, fraction)));
    const bar = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${Math.round(100 * fraction)}%`;
    const lines = [...pieces.values()]
      .slice(0, MOST_PIECES)
      .map(({ piece, iteration, energy }) => `  ${piece}: iteration ${iteration}, energy ${energy.toExponential(3)}`);
    if (pieces.size > MOST_PIECES) lines.push(`  and ${pieces.size - MOST_PIECES} more`);
    lines.unshift(stageLine(stage, (performance.now() - began) / 1000, bar));
    // A line that wraps would put the count of lines to erase out.
    const width = (this.screen.columns || 80) - 1;
    this.erase(lines.map((line) => `${printable(line).slice(0, width)}\n`).join(''));
    this.linesDrawn = lines.length;
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }

  /** One write, so that the screen does not flicker. */
  private erase(replacement = ''): void {
    const text = (this.linesDrawn > 0 ? `\x1b[${this.linesDrawn}A\r\x1b[J` : '') + replacement;
    if (text) this.screen?.write(text);
    this.linesDrawn = 0;
  }
}
