import { foldName } from '../../src/schema/labels.js';
import type { RestParameters } from './options.js';
import type { Resource } from './resource.js';

const OFFSETS = ['offset', 'skip', 'start'];
const NUMBERS = ['page', 'pagenumber', 'pageindex'];
const SIZES = ['limit', 'take', 'size', 'pagesize', 'perpage'];

/**
 * The parameters for the next part of a list that no preset pages but whose description says that it comes in parts.
 * Without them its first page would pass for all of it.
 */
export function declaredPaging({ parameters }: Resource, rows: number, pages: number): RestParameters | undefined {
  const declared = (names: readonly string[]): string | undefined =>
    [...(parameters?.keys() ?? [])].find((name) => names.includes(foldName(name)));
  const [offset, number, size] = [OFFSETS, NUMBERS, SIZES].map(declared);
  if (!parameters || !(number ?? (offset && size))) return undefined;
  const sized = size ? { [size]: Math.min(Number(parameters.get(size)!.maximum ?? 100), 1000) } : {};
  if (offset && size) return { ...sized, [offset]: rows };
  // The first page is asked for without a number, and is number 1 unless the document says 0.
  const { default: usual, minimum } = parameters.get(number!)!;
  return { ...sized, [number!]: pages ? pages + (Number(usual ?? minimum ?? 1) ? 1 : 0) : undefined };
}
