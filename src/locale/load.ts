import type { Dictionary } from './dictionary.js';
import { languageOf, registerShipped } from './registry.js';

const LOADERS = new Map<string, () => Promise<{ default: Dictionary }>>([]);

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
