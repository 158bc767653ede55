import type { Dictionary, DictionaryOverlay } from './dictionary.js';

type Area = keyof Dictionary;

const shipped = new Map<string, DictionaryOverlay>();
const overrides: [locale: string, texts: DictionaryOverlay][] = [];
const merged = new Map<string, object>();
const listeners = new Set<() => void>();

function changed(): void {
  merged.clear();
  for (const listener of [...listeners]) listener();
}

export function languageOf(locale: string): string {
  return locale.toLowerCase().split('-', 1)[0]!;
}

/** Adds a language, or replaces some texts of one. Texts for `de` also serve `de-AT`. */
export function registerTexts(locale: string, texts: DictionaryOverlay): void {
  overrides.push([locale.toLowerCase(), texts]);
  changed();
}

/** Adds one of our own translations, which an application's texts override whenever either arrives. */
export function registerShipped(language: string, texts: Dictionary): void {
  shipped.set(language, texts);
  changed();
}

/** Calls back when texts arrive or change; returns the function that stops it. */
export function onTextsChanged(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Declares the English texts of one area, and gives the function that looks them up by locale.
 * Areas are separate modules so that a feature's texts load with the feature.
 */
export function defineTexts<Texts extends object>(area: string, english: Texts): (locale: string) => Texts {
  return (locale) => {
    const id = `${area} ${locale}`;
    if (!merged.has(id)) {
      const language = languageOf(locale);
      const layers = [language, locale.toLowerCase()].flatMap((tag) => overrides.filter(([each]) => each === tag));
      const texts = [shipped.get(language), ...layers.map(([, layer]) => layer)].map((layer) => layer?.[area as Area]);
      merged.set(id, Object.assign({}, english, ...texts) as Texts);
    }
    return merged.get(id) as Texts;
  };
}
