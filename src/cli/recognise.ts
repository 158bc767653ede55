import { buildClientSchema, printSchema, type IntrospectionQuery } from 'graphql';
import { messageOf } from '../schema/data-error.js';
import { isRow } from '../schema/paths.js';

/** A description of a service, in the form that its adapter takes. */
export interface Description {
  readonly adapter: 'odata' | 'rest' | 'graphql';
  readonly text: string;
}

function fromJson(text: string, name: string): Description | undefined {
  try {
    const root: unknown = JSON.parse(text);
    if (!isRow(root)) return undefined;
    if (root.$Version) return { adapter: 'odata', text };
    if (root.openapi || root.swagger) return { adapter: 'rest', text };
    const data = isRow(root.data) ? root.data : root;
    if (!data.__schema) return undefined;
    const schema = buildClientSchema(data as unknown as IntrospectionQuery, { assumeValid: true });
    return { adapter: 'graphql', text: printSchema(schema) };
  } catch (cause) {
    throw new Error(`${name} is damaged: ${messageOf(cause)}`, { cause });
  }
}

/** Tells by its content what a document is, if it describes a service at all. */
export function recognise(text: string, name: string): Description | undefined {
  if (text.startsWith('<')) return /<([\w-]+:)?Edmx[\s>]/.test(text) ? { adapter: 'odata', text } : undefined;
  if (text.startsWith('{')) return fromJson(text, name);
  if (/^["']?(openapi|swagger)["']?\s*:/m.test(text)) return { adapter: 'rest', text: `${text}\n` };
  return /^\s*(type\s+\w+|schema)\b[^{:]*[{@]/m.test(text) ? { adapter: 'graphql', text } : undefined;
}
