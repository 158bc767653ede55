import { CATALOGUE, type FeatureName, type FeatureOf } from '../features/catalogue.js';
import type { Feature } from './feature.js';
import type { Grid } from './grid-core.js';

type Factory = (grid: Grid) => Feature;

const NAMES = Object.keys(CATALOGUE) as FeatureName[];
const factories = new Map<FeatureName, Factory>();

/** The features that one grid's settings call for. Each one's code is loaded when some grid first wants it. */
export class Features {
  /** In the catalogue's order. */
  active: readonly Feature[] = [];
  /** Counts changes of `active`. */
  revision = 0;
  error: unknown;
  readonly #grid: Grid;
  readonly #instances = new Map<FeatureName, Feature>();
  readonly #loading = new Map<FeatureName, Promise<void>>();
  readonly #asked = new Set<FeatureName>();

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** Whether the rows have to wait for a feature that shapes them. */
  get pending(): boolean {
    return [...this.#loading.keys()].some((name) => CATALOGUE[name].shapesRows);
  }

  get<Name extends FeatureName>(name: Name): FeatureOf<Name> | undefined {
    return this.#instances.get(name) as FeatureOf<Name> | undefined;
  }

  /** Switches a feature on whatever the settings, and waits for it. */
  async ask<Name extends FeatureName>(name: Name): Promise<FeatureOf<Name>> {
    this.#asked.add(name);
    await this.#load(name);
    this.#grid.host.requestUpdate();
    await this.#grid.ready();
    return this.get(name)!;
  }

  /** Starts loading what the settings call for, which need not wait for the schema. */
  preload(): FeatureName[] {
    const wanted = NAMES.filter((name) => this.#asked.has(name) || CATALOGUE[name].wanted(this.#grid));
    for (const name of wanted)
      if (!factories.has(name) && !this.error) this.#load(name).catch((error: unknown) => (this.error = error));
    return wanted;
  }

  update(): void {
    const wanted = this.preload().filter((name) => factories.has(name));
    const gone = [...this.#instances.keys()].filter((name) => !wanted.includes(name));
    const added = wanted.filter((name) => !this.#instances.has(name));
    if (!gone.length && !added.length) return;
    this.dispose(gone);
    for (const name of added) this.#instances.set(name, factories.get(name)!(this.#grid));
    this.active = wanted.map((name) => this.#instances.get(name)!);
  }

  dispose(names = [...this.#instances.keys()]): void {
    for (const name of names) {
      this.#instances.get(name)!.dispose?.();
      this.#instances.delete(name);
    }
    this.active = this.active.filter((feature) => [...this.#instances.values()].includes(feature));
    this.revision++;
    // Pooled rows may carry attributes that only a feature that is gone would have removed.
    if (names.length) this.#grid.body.discard();
  }

  #load(name: FeatureName): Promise<void> {
    if (!factories.has(name) && !this.#loading.has(name)) {
      const loading = CATALOGUE[name].load().then(({ create }) => void factories.set(name, create));
      const done = (): void => {
        this.#loading.delete(name);
        this.#grid.host.requestUpdate();
      };
      this.#loading.set(name, loading);
      loading.then(done, done);
    }
    return this.#loading.get(name) ?? Promise.resolve();
  }
}
