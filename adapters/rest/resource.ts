import type { Entity } from '../../src/schema/types.js';
import type { JsonSchema } from './openapi/document.js';

/** What is known of one entity's place in a service. Discovery fills it in step by step. */
export interface Resource {
  readonly name: string;
  readonly list: string;
  /** With `{name}` for each part of the key. */
  item?: string;
  /** May hold `{name}` for a parent's key. */
  create?: string;
  /** The entity as the service itself describes or shows it, before the application's schema is laid over it. */
  entity: Entity;
  /** Nothing describes it, so its addresses and methods are the conventional ones. */
  readonly assumed: boolean;
  /** What may be done, where that is known. */
  readonly allows?: Readonly<Partial<Record<'read' | 'create' | 'update' | 'delete', boolean>>>;
  readonly updateMethod?: 'PUT' | 'PATCH';
  readonly updateMediaType?: string;
  /** The query parameters that its list declares. */
  readonly parameters?: ReadonlyMap<string, JsonSchema>;
  /** The members of an update's body, where they are declared. */
  readonly accepted?: Readonly<Record<string, JsonSchema>>;
  /** The members that every update must hold. */
  readonly demanded?: readonly string[];
  /** The properties that travel as JSON strings, whatever type the schema gives them. */
  readonly quoted: Set<string>;
  /** The relations whose rows stand inside this entity's rows, in place of a key. */
  readonly embedded: Set<string>;
}

export function joinUrl(base: string, ...segments: string[]): string {
  const [, path, query] = /^([^?#]*)([^#]*)/.exec(base)!;
  return [path!.replace(/\/+$/, ''), ...segments].join('/') + query!;
}

export function assumeResource(name: string, list: string, more: Partial<Resource> = {}): Resource {
  const entity = { key: [], properties: {} };
  return { name, list, entity, assumed: true, quoted: new Set(), embedded: new Set(), ...more };
}
