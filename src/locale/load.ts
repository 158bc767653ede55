import type { Dictionary } from './dictionary.js';
import { languageOf, registerShipped } from './registry.js';

// Spelled out, since not every bundler follows an import whose path is computed.
const LOADERS = new Map<string, () => Promise<{ default: Dictionary }>>([
  ['de', () => import('./translations/de.js')],
  ['fr', () => import('./translations/fr.js')],
  ['es', () => import('./translations/es.js')],
  ['pt', () => import('./translations/pt.js')],
  ['it', () => import('./translations/it.js')],
  ['nl', () => import('./translations/nl.js')],
  ['pl', () => import('./translations/pl.js')],
  ['ru', () => import('./translations/ru.js')],
  ['tr', () => import('./translations/tr.js')],
  ['ja', () => import('./translations/ja.js')],
  ['ko', () => import('./translations/ko.js')],
  ['zh', () => import('./translations/zh.js')],
  ['ar', () => import('./translations/ar.js')],
  ['he', () => import('./translations/he.js')],
]);

const loading = new Map<string, Promise<void>>();

/** Loads our translation for a locale, if we ship one. Until it is there, texts are English. */
export function loadTexts(locale: string): Promise<void> {
  const language = languageOf(locale);
  const load = LOADERS.get(language);
  if (load && !loading.has(language)) {
    const loaded = load().then(
      (module) => registerShipped(language, module.default),
      // English serves meanwhile, and the next element to ask tries again.
      () => void loading.delete(language),
    );
    loading.set(language, loaded);
  }
  return loading.get(language) ?? Promise.resolve();
}
