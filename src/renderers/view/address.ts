import { formatValue } from '../../schema/format.js';
import { foldName } from '../../schema/labels.js';
import { isRow } from '../../schema/paths.js';
import type { RenderContext } from '../context.js';
import { textView } from './text.js';

const PARTS: readonly (readonly [RegExp, autocomplete: string])[] = [
  [/(street|line|address)2$/, 'address-line2'],
  [/street|line1?$|address1?$/, 'address-line1'],
  [/city|town|locality/, 'address-level2'],
  [/region|state|province|county/, 'address-level1'],
  [/zip|post(al)?code/, 'postal-code'],
  [/countrycode/, 'country'],
  [/country/, 'country-name'],
];
const TOWN_LINE: readonly unknown[] = ['address-level2', 'address-level1', 'postal-code'];

/** Which part of an address a member is, going by its name, as an `autocomplete` term. */
export function addressPart(name: string): string | undefined {
  return PARTS.find(([pattern]) => pattern.test(foldName(name)))?.[1];
}

/** The members in the schema's order, with town, region and postal code sharing a line. */
export function addressView(context: RenderContext): string {
  const { value, property, locale, inGrid } = context;
  if (!isRow(value) || !property.properties) return textView(context);
  const lines: string[] = [];
  let inTownLine = false;
  for (const [name, member] of Object.entries(property.properties)) {
    const text = formatValue(member, value[name], locale);
    if (!text || member.hidden === true) continue;
    const isTown = TOWN_LINE.includes(addressPart(name));
    lines.push(isTown && inTownLine ? `${lines.pop()} ${text}` : text);
    inTownLine = isTown;
  }
  return lines.join(inGrid ? ', ' : '\n');
}
