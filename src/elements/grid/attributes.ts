import type { Operations } from './types.js';

/** Reads an attribute that lists names, separated by spaces or commas. */
export function pathList(text: string | null): string[] | undefined {
  return text?.split(/[\s,]+/).filter(Boolean);
}

export function operationList(text: string | null): Operations | undefined {
  const listed = pathList(text);
  return (
    listed && Object.fromEntries(['create', 'view', 'edit', 'delete'].map((name) => [name, listed.includes(name)]))
  );
}
