import type { DescribeCad } from './cadFile';

export const STEP_START = /^\s*(?:\/\*(?:[^*]|\*(?!\/))*\*\/\s*)*ISO-10303-21\s*;/i;
const STEP_END = 'END-ISO-10303-21';

const PROTOCOLS: [schema: RegExp, name: string][] = [
  [/AP242/i, 'STEP AP242'],
  [/AUTOMOTIVE_DESIGN/i, 'STEP AP214'],
  [/CONFIG_CONTROL_DESIGN|CONFIGURATION_CONTROL|AP203/i, 'STEP AP203'],
];

const PREFIXES: Record<string, string> = { $: '', NANO: 'n', MICRO: 'µ', MILLI: 'm', CENTI: 'c', DECI: 'd', KILO: 'k' };
const SPELT_OUT = /^(nano|micro|milli|centi|deci|kilo)?met(?:re|er)s?$/i;

function nameOfUnit(entity: string): string | undefined {
  const converted = /CONVERSION_BASED_UNIT\s*\(\s*'([^']*)'/i.exec(entity)?.[1];
  if (converted !== undefined && !SPELT_OUT.test(converted)) return converted.toLowerCase();
  const match = converted === undefined ? /SI_UNIT\s*\(\s*\.?(\w+|\$)/i.exec(entity) : SPELT_OUT.exec(converted);
  const prefix = match && (PREFIXES[match.at(1)?.toUpperCase() ?? '$'] as string | undefined);
  return typeof prefix === 'string' ? `${prefix}m` : undefined;
}

/** The units of length that the geometry is given in. A file in inches defines the millimetre too, but assigns it to nothing. */
function unitsOf(text: string): string[] {
  const assigned = new Set(
    [...text.matchAll(/GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\s*\(([#\d\s,]*)\)/gi)].flatMap(
      ([, list]) => list.match(/\d+/g) ?? [],
    ),
  );
  const names = [...text.matchAll(/#(\d+)\s*=\s*(\([^;]{0,500});/g)]
    .filter(([, id, entity]) => assigned.has(id) && /LENGTH_UNIT/i.test(entity))
    .flatMap(([, , entity]) => nameOfUnit(entity) ?? []);
  return [...new Set(names)];
}

export const describeStep: DescribeCad = (whole) => {
  const end = whole.lastIndexOf(STEP_END);
  if (end < 0) return undefined;
  const text = `ISO-10303-21;${whole.slice(STEP_START.exec(whole)![0].length, end)}${STEP_END};\n`;
  // A line may break anywhere, even within a word.
  const joined = text.replace(/[\r\n]/g, '');
  const schema = /FILE_SCHEMA[^;]*/i.exec(joined)?.[0] ?? '';
  return {
    text,
    format: PROTOCOLS.find(([pattern]) => pattern.test(schema))?.[1] ?? 'STEP',
    unit: unitsOf(joined).join(' and ') || undefined,
    hasSurfaces: /SHELL_BASED_SURFACE_MODEL|GEOMETRICALLY_BOUNDED_SURFACE/i.test(joined),
  };
};
