import { InvalidArgumentError, Option } from 'commander';
import { MOST_THREADS } from '../threads';

/** A parser for an option that takes a number from `least` to `most`. */
export const numberBetween =
  (least: number, most: number) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}, with a decimal point.`);
  };

/** The same for a whole number. */
export const wholeNumber =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };

/** What looks like a number must be a part's. Other text is a body's name, or "all". */
export const parsePart = (text: string): number | string => (Number.isNaN(Number(text)) ? text : wholeNumber(1)(text));

export const threadsOption = (): Option =>
  new Option(
    '--threads <n>',
    'worker threads; the result is the same for any (default: one per core, up to 16)',
  ).argParser(wholeNumber(1, MOST_THREADS));

export const examples = (...lines: string[]): string =>
  ['', 'Examples:', ...lines.map((line) => `  ${line}`)].join('\n');
