import type { Adapter } from '../../data/contract.js';
import { DataError } from '../../schema/data-error.js';
import { suggest } from '../../schema/suggest.js';

/** What `gw-source` passes on: its `src` as `url`, its `preset`, and its `options`. */
export type AdapterSettings = Readonly<Record<string, unknown>> & { readonly url: string; readonly preset?: string };

export type AdapterLoader = (settings: AdapterSettings) => Adapter | Promise<Adapter>;

const loaders = new Map<string, AdapterLoader>();

/** Makes an adapter available to `<gw-source adapter="name">`. */
export function registerAdapter(name: string, load: AdapterLoader): void {
  loaders.set(name, load);
}

/** An adapter that loads its code on first use, so that a source has its store at once. */
export function namedAdapter(name: string, settings: AdapterSettings): Adapter {
  let adapter: Adapter | undefined;
  return {
    async describe(context) {
      const load = loaders.get(name);
      if (!load)
        throw new DataError('validation', `There is no adapter "${name}". ${suggest(name, [...loaders.keys()])}`);
      adapter ??= await load(settings);
      return adapter.describe(context);
    },
    capabilities: (...all) => adapter!.capabilities(...all),
    query: (...all) => adapter!.query(...all),
    save: (...all) => adapter!.save(...all),
    get read() {
      return adapter?.read?.bind(adapter);
    },
    get groups() {
      return adapter?.groups?.bind(adapter);
    },
    get invoke() {
      return adapter?.invoke?.bind(adapter);
    },
  };
}
