import type { Row } from 'gridwright';

/** What whoever built the site says about its surroundings. */
export interface Settings {
  /** The back ends that answer on this origin. The static site has none. */
  readonly services: readonly string[];
  /** The identity provider, and those of the back ends that have protected twins under `/secure`. */
  readonly login?: { readonly issuer: string; readonly services: readonly string[] };
  /** The rows of DEMO_DATA, in place of generated ones. */
  readonly rows?: Record<string, Row[]>;
}

let loading: Promise<Settings> | undefined;

export function loadSettings(): Promise<Settings> {
  return (loading ??= fetch('settings.json').then((response) => response.json() as Promise<Settings>));
}

/** A choice that lasts between visits, where storage allows. */
export function recall(name: string): string | undefined {
  try {
    return localStorage.getItem(`gallery:${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: string): void {
  try {
    localStorage.setItem(`gallery:${name}`, value);
  } catch {
    // It then lasts for this visit.
  }
}
