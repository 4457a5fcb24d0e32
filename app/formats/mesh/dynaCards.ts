import { parseDecimal } from '../decimal';
import { quote } from '../text';
import type { Deck } from './deck';
import { CUT_OFF } from './source';

const DOLLAR = 36;
const STAR = 42;
const LONG = 20;

/** The keyword lines and cards of an LS-DYNA deck, with comments left out. */
export class DynaCards {
  /** The deck's field widths, and those of the present keyword: standard, ids of 10 columns, or all of 20. */
  private deckFormat = '-';
  private format = '-';

  constructor(readonly deck: Deck) {}

  /** In upper case and without its star. Passes any cards. Undefined at the end of the deck. */
  nextKeyword(): string | undefined {
    const { deck } = this;
    for (; deck.hasLine(); deck.scanner.skipLine()) {
      if (deck.scanner.bytes[deck.scanner.at] !== STAR) continue;
      const line = deck.scanner.restOfLine().toUpperCase();
      const [, name, mark] = /^\*(\w*)\s*([-+%]?)/.exec(line)!;
      if (name === 'KEYWORD' && /LONG\s*=\s*Y/.test(line)) this.deckFormat = '+';
      else if (name === 'KEYWORD' && /I10\s*=\s*Y/.test(line)) this.deckFormat = '%';
      this.format = mark || this.deckFormat;
      return name;
    }
    return undefined;
  }

  /** The keyword's next card, which may be blank. Stays on its line, so that an error can name it. */
  nextCard(): string | undefined {
    const { scanner } = this.deck;
    const { at, bytes } = scanner;
    do scanner.skipLine();
    while (bytes[scanner.at] === DOLLAR);
    if (scanner.at < bytes.length && bytes[scanner.at] !== STAR) return scanner.untrimmedLine();
    scanner.at = at;
    return undefined;
  }

  /**
   * The numbers of the next card that is not blank; a blank field is 0.
   * @param widths of the fields that are wanted, in the standard format
   */
  nextNumbers(widths: number[]): number[] | undefined {
    let card;
    do card = this.nextCard()?.split('$', 1)[0];
    while (card?.trim() === '');
    return card === undefined ? undefined : this.numbersOf(card, widths);
  }

  /** As `nextNumbers`, for a card that must be there. */
  requiredNumbers(widths: number[]): number[] {
    const card = this.nextCard();
    if (card === undefined) throw this.deck.scanner.error('a card is missing after this line', CUT_OFF);
    return this.numbersOf(card, widths);
  }

  private numbersOf(card: string, widths: number[]): number[] {
    const fields = card.includes(',') ? card.split(',') : this.columnsOf(card, widths);
    return widths.map((_, field) => {
      const text = fields[field]?.trim() ?? '';
      const value = text === '' ? 0 : Number(text) || parseDecimal(text);
      if (Number.isFinite(value)) return value;
      if (text.includes('&')) throw this.deck.scanner.error(`${quote(text)} is a parameter`, 'Write its value there.');
      throw this.deck.scanner.error(`expected a number, but found ${quote(text)}`);
    });
  }

  /** Some writers part their numbers by spaces and keep to no columns. A field with a gap in it shows that. */
  private columnsOf(card: string, widths: number[]): string[] {
    let at = 0;
    const widthOf = (width: number): number =>
      this.format === '+' ? LONG : this.format === '%' ? Math.max(width, 10) : width;
    const fields = widths.map((width) => card.slice(at, (at += widthOf(width))));
    return fields.some((field) => /\S\s+\S/.test(field)) ? card.trim().split(/\s+/) : fields;
  }
}
