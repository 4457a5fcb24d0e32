import type { DescribeCad } from './cadFile';

/** A record has 80 columns: 72 of data, its section's letter, and its number in the section. */
export const IGES_START = /^.{72}[SG][ 0]{6}1/;
const DATA_COLUMNS = 72;

/** By the global section's unit flag. Flag 3 leaves it to the name that follows. */
const UNITS = [undefined, 'inch', 'mm', undefined, 'foot', 'mile', 'm', 'km', 'mil', 'µm', 'cm', 'microinch'];
const UNIT_FLAG = 13;

/** The global section's fields, up to the unit's name. The first may name the delimiter, and nH starts n characters of text. */
function globalFields(section: string): string[] {
  const delimiter = /^\s*1H(.)/.exec(section)?.[1] ?? ',';
  const fields: string[] = [];
  for (let rest = section; fields.length <= UNIT_FLAG + 1;) {
    const [count, length] = /^\s*(\d+)H/.exec(rest) ?? ['', '0'];
    const end = rest.indexOf(delimiter, count.length + Number(length));
    if (end < 0) break;
    fields.push(rest.slice(count.length, end).trim());
    rest = rest.slice(end + 1);
  }
  return fields;
}

export const describeIges: DescribeCad = (whole) => {
  const records: string[] = whole.replace(/[^\0-\x7f]/g, '_').match(/.{73,80}/g) ?? [];
  const last = records.findIndex((record) => record[DATA_COLUMNS] === 'T');
  if (last < 0) return undefined;
  const section = records
    .filter((record) => record[DATA_COLUMNS] === 'G')
    .map((record) => record.slice(0, DATA_COLUMNS));
  const fields = globalFields(section.join(''));
  return {
    text: `${records.slice(0, last + 1).join('\n')}\n`,
    format: 'IGES',
    unit: UNITS[Number(fields[UNIT_FLAG] || 1)] ?? fields.at(UNIT_FLAG + 1)?.toLowerCase(),
    hasSurfaces: true,
  };
};
