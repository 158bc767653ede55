import { DataError } from '../../../src/schema/data-error.js';
import { own } from '../../../src/schema/paths.js';
import { suggest } from '../../../src/schema/suggest.js';
import type { RestPreset } from '../options.js';
import type { PresetFactory } from '../preset.js';

const LOADERS: Record<RestPreset, () => Promise<{ createPreset: PresetFactory }>> = {
  plain: () => import('./plain.js'),
  'skip-take': () => import('./skip-take.js'),
  'json-server': () => import('./json-server.js'),
  platformatic: () => import('./platformatic.js'),
  'json-api': () => import('./json-api.js'),
  postgrest: () => import('./postgrest.js'),
};

export async function loadPreset(name: string): Promise<PresetFactory> {
  const load = own(LOADERS, name);
  if (load) return (await load()).createPreset;
  throw new DataError('validation', `There is no REST preset "${name}". ${suggest(name, Object.keys(LOADERS))}`);
}
