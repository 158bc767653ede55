import type { Row } from '../../src/schema/types.js';
import type { GraphQLRequest } from './client.js';
import type { Field } from './types.js';

/** Builds one operation. Its text holds only names from the schema: every argument becomes a variable. */
export class Operation {
  readonly #declarations: string[] = [];
  readonly #variables: Row = {};

  /** A field with those of the arguments that are not `undefined`. */
  call(field: Field, args: Readonly<Row>): string {
    const given = Object.entries(args)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => {
        const variable = name in this.#variables ? `${name}_${this.#declarations.length}` : name;
        this.#declarations.push(`$${variable}: ${field.args.get(name)!.declared}`);
        this.#variables[variable] = value;
        return `${name}: $${variable}`;
      });
    return given.length ? `${field.name}(${given.join(', ')})` : field.name;
  }

  request(kind: 'query' | 'mutation', body: string): GraphQLRequest {
    const declarations = this.#declarations.length ? `(${this.#declarations.join(', ')})` : '';
    return { query: `${kind}${declarations} { ${body} }`, variables: this.#variables };
  }
}

/** A selection inside each of the named fields in turn. */
export function within(path: readonly string[], selection: string): string {
  return path.reduceRight((inner, name) => `${name} { ${inner} }`, selection);
}

/** A value inside each of the named members in turn. */
export function nest(path: readonly string[], value: unknown): Row {
  return path.reduceRight((inner, name) => ({ [name]: inner }), value) as Row;
}
