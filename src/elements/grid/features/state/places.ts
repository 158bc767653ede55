import type { Grid } from '../../core/grid-core.js';

/** The name under which a grid keeps things in storage and in the address. */
export function stateKeyOf({ host, subject }: Grid): string {
  return host.stateKey || host.id || subject!.entity;
}

export function readParameter(name: string): string | null {
  return new URL(location.href).searchParams.get(name);
}

/** The page's address with some parameters set, or removed where null. */
export function addressWith(parameters: Readonly<Record<string, string | null>>): URL {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  return url;
}

/** The saved state; `undefined` if there is none, it is not JSON, or storage is blocked. */
export function loadState(grid: Grid): unknown {
  const key = stateKeyOf(grid);
  try {
    return JSON.parse(
      (grid.host.persist === 'url' ? readParameter(`${key}.state`) : localStorage.getItem(`gridwright:grid:${key}`)) ??
        '',
    );
  } catch {
    return undefined;
  }
}

export function saveState(grid: Grid): void {
  const key = stateKeyOf(grid);
  const { columns, ...rest } = grid.state;
  // Columns that the user never touched follow the page's declaration, and keep an address short.
  const text = JSON.stringify({ ...rest, columns: grid.columns.changes.length ? columns : [] });
  try {
    if (grid.host.persist === 'url') history.replaceState(history.state, '', addressWith({ [`${key}.state`]: text }));
    else localStorage.setItem(`gridwright:grid:${key}`, text);
  } catch (error) {
    console.warn('Gridwright: the state of a grid could not be kept.', error);
  }
}
