import { createStore, DataError, memory } from '../../src/entries/core.js';

const id = { type: 'integer', generated: true };
const text = { type: 'string' };
const integer = { type: 'integer' };

export const SCHEMA = {
  Customers: {
    key: ['id'],
    version: 'rev',
    properties: {
      id,
      rev: integer,
      name: { ...text, required: true },
      city: text,
      orders: { type: 'collection', entity: 'Orders', foreignKey: ['customerId'] },
      profile: { type: 'reference', entity: 'Profiles', foreignKey: ['customerId'], inverse: true, owned: true },
    },
  },
  Profiles: { key: ['id'], properties: { id, customerId: integer, motto: text } },
  Orders: {
    key: ['id'],
    version: 'rev',
    properties: {
      id,
      rev: integer,
      number: text,
      name: text,
      city: text,
      freight: { type: 'decimal', scale: 2, min: 0 },
      status: { type: 'enum', options: ['draft', 'confirmed', 'shipped', 'cancelled'].map((value) => ({ value })) },
      address: { type: 'object', properties: { street: text, zip: { ...text, maxLength: 5 } } },
      customerId: integer,
      customer: { type: 'reference', entity: 'Customers', foreignKey: ['customerId'] },
      lines: { type: 'collection', entity: 'Lines', foreignKey: ['orderId'], owned: true },
      tags: {
        type: 'collection',
        entity: 'Tags',
        through: { entity: 'OrderTags', foreignKey: ['orderId'], targetKey: ['tagId'] },
      },
    },
  },
  Lines: {
    key: ['id'],
    version: 'rev',
    properties: {
      id,
      rev: integer,
      orderId: { ...integer, required: true },
      order: { type: 'reference', entity: 'Orders', foreignKey: ['orderId'] },
      position: integer,
      sku: text,
      quantity: integer,
      price: { type: 'decimal', scale: 2 },
      notes: { type: 'collection', entity: 'Notes', foreignKey: ['lineId'], owned: true },
    },
  },
  Notes: { key: ['id'], properties: { id, lineId: integer, text } },
  Tags: { key: ['id'], properties: { id, name: text } },
  OrderTags: { key: ['orderId', 'tagId'], properties: { orderId: integer, tagId: integer } },
};

export const ROWS = {
  Customers: [
    { id: 1, rev: 1, name: 'Alder', city: 'Berlin' },
    { id: 2, rev: 1, name: 'Birch', city: 'Lyon' },
  ],
  Profiles: [{ id: 1, customerId: 1, motto: 'Onward' }],
  Orders: [
    { id: 1, rev: 1, name: 'First', freight: '10', status: 'draft', customerId: 1, address: { street: 'A', zip: '1' } },
    { id: 2, rev: 1, name: 'Second', freight: '20', status: 'shipped', customerId: 1 },
  ],
  Lines: [
    { id: 1, rev: 1, orderId: 1, position: 1, sku: 'A', quantity: 1, price: '0.1' },
    { id: 2, rev: 1, orderId: 1, position: 2, sku: 'B', quantity: 2, price: '0.2' },
  ],
  Notes: [{ id: 1, lineId: 1, text: 'Fragile' }],
  Tags: [
    { id: 1, name: 'Rush' },
    { id: 2, name: 'Gift' },
  ],
  OrderTags: [{ orderId: 1, tagId: 1 }],
};

export function deferred() {
  let resolve, reject;
  const promise = new Promise((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

/** The shop's schema with some properties added or changed, by entity. */
export function schemaWith(changes) {
  const schema = structuredClone(SCHEMA);
  for (const [entity, properties] of Object.entries(changes)) {
    for (const [name, property] of Object.entries(properties)) {
      schema[entity].properties[name] = { ...schema[entity].properties[name], ...property };
    }
  }
  return schema;
}

/** A store on the memory adapter that logs its traffic. `wire.save` and `wire.read` may be replaced to inject faults. */
export function shop({ schema = SCHEMA, rows = {}, ...options } = {}) {
  const server = memory(schema === SCHEMA || schema.Orders ? { ...ROWS, ...rows } : rows);
  const wire = {
    reads: [],
    saves: [],
    save: (changes, context) => server.save(changes, context),
    read: (entity, query, context) => server.query(entity, query, context),
    /** Replaces only the next save. */
    once(save) {
      const usual = wire.save;
      wire.save = (changes, context) => ((wire.save = usual), save(changes, context));
    },
    /** Holds the next save's answer back: `sent` resolves when it is stored, and `release` lets the answer go. */
    hold() {
      const [sent, gate] = [deferred(), deferred()];
      wire.once(async (changes, context) => {
        const results = await server.save(changes, context);
        sent.resolve();
        await gate.promise;
        return results;
      });
      return { sent: sent.promise, release: gate.resolve };
    },
    /** The next save gets no answer, whether or not it was stored. */
    drop({ stored, kind = 'network' }) {
      wire.once(async (changes, context) => {
        if (stored) await server.save(changes, context);
        return changes.map(() => ({ status: 'unknown', error: new DataError(kind, 'No answer.') }));
      });
    },
    refuse(error, at = 0) {
      wire.once(async (changes) =>
        changes.map((_, i) => (i === at ? { status: 'failed', error } : { status: 'skipped' })),
      );
    },
  };
  const adapter = {
    ...server,
    query: (entity, query, context) => (wire.reads.push({ entity, ...query }), wire.read(entity, query, context)),
    save: (changes, context) => (wire.saves.push(changes), wire.save(changes, context)),
  };
  const store = createStore({ adapter, schema, ...options });
  const other = createStore({ adapter: server, schema });
  /** Changes a record as another user would. */
  async function meanwhile(entity, key, values) {
    const record = await other.open(entity, key);
    for (const [path, value] of Object.entries(values)) await record.set(path, value);
    const { ok, messages } = await record.save();
    if (!ok) throw new Error(JSON.stringify(messages));
  }
  return { store, server, wire, other, meanwhile };
}

export function texts(messages) {
  return messages.map(({ path, text }) => (path ? `${path}: ${text}` : text));
}

export function summary(changes) {
  return changes.map(({ action, entity }) => `${action} ${entity}`);
}
