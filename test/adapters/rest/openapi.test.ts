import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { stringify } from 'yaml';
import { SHARED_DATA, skipWithoutSharedData } from '../../support/needs.js';
import { scripted } from '../http/support.js';
import { connect, NOT_FOUND, typesOf, write } from './support.js';

const shared = (name) => readFileSync(join(SHARED_DATA, 'schemas', name), 'utf8');
const offline = (openapi, options) =>
  connect({ url: 'http://127.0.0.1:1/api', openapi, fetch: () => assert.fail('nothing need be read'), ...options });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ content: { 'application/json': { schema } } });

function documentOf(properties, { path = '/things', parameters, schemas, ...more } = {}) {
  return {
    openapi: '3.1.0',
    paths: {
      [path]: { get: { parameters, responses: { 200: json({ type: 'array', items: ref('Thing') }) } } },
      [`${path}/{thingId}`]: {
        get: { responses: { 200: json(ref('Thing')) } },
        put: { requestBody: json(ref('Thing')) },
      },
    },
    components: {
      schemas: { Thing: { type: 'object', properties: { id: { type: 'integer' }, ...properties } }, ...schemas },
    },
    ...more,
  };
}

describe('the shared documents', { skip: skipWithoutSharedData() }, () => {
  it('Petclinic gives its keys, types, constraints and relations', async () => {
    const { schema, warnings, store } = await offline(shared('openapi-petclinic.yaml'));
    assert.deepEqual(Object.keys(schema), ['owners', 'pettypes', 'pets', 'visits', 'specialties', 'vets']);
    for (const { key, properties } of Object.values(schema))
      assert.deepEqual([key, properties.id.generated], [['id'], true]);
    const { name, birthDate, type, owner, visits } = schema.pets.properties;
    assert.deepEqual([name.maxLength, name.required, birthDate.type], [30, true, 'date']);
    assert.deepEqual([type.entity, owner.foreignKey, visits.foreignKey], ['pettypes', ['ownerId'], ['petId']]);
    assert.equal(schema.vets.properties.specialties.entity, 'specialties');
    assert.equal(store.capabilities('pets').create, true);
    assert.deepEqual(
      warnings.map((text) => text.split(' ')[0]),
      ['/v2/owners', '/v2/pets'],
    );
  });

  it("Petclinic's embedded records are read as relations and written back whole", async () => {
    const [cat, dog, surgery] = [
      { id: 1, name: 'cat' },
      { id: 2, name: 'dog' },
      { id: 5, name: 'surgery' },
    ];
    const tables = {
      pettypes: [cat, dog],
      specialties: [surgery],
      pets: [{ id: 7, name: 'Leo', birthDate: '2020-08-02', type: cat, ownerId: 3, visits: [] }],
      vets: [{ id: 1, firstName: 'A', lastName: 'B', specialties: [{ id: 4, name: 'dentistry' }] }],
    };
    const server = await scripted(({ method, path }) => {
      const [name, id] = path.split('/').slice(3);
      if (method !== 'GET') return { json: { id: 8 } };
      return { json: id ? tables[name].find((row) => row.id === Number(id)) : tables[name] };
    });
    const { store } = await connect({ url: `${server.url}/petclinic/api`, openapi: shared('openapi-petclinic.yaml') });
    const written = () =>
      server.requests
        .filter(({ method }) => method !== 'GET')
        .map(({ method, path, body }) => [method, path, JSON.parse(body)]);

    assert.equal(
      (await store.first('pets', { select: ['type.name'], filter: { path: 'type.name', op: 'eq', value: 'cat' } })).type
        .name,
      'cat',
    );
    assert.equal((await store.first('vets', { select: ['specialties.name'] })).specialties[0].name, 'dentistry');
    await write(store, 'update', 'pets', { key: { id: 7 }, values: { typeId: 2 } });
    await write(store, 'create', 'pets', { values: { name: 'Rex', typeId: 2, ownerId: 3 } });
    await write(store, 'link', 'vets', { record: { id: 1 }, path: 'specialties', target: { id: 5 } });
    assert.deepEqual(written(), [
      ['PUT', '/petclinic/api/pets/7', { ...tables.pets[0], type: dog }],
      ['POST', '/petclinic/api/owners/3/pets', { name: 'Rex', ownerId: 3, type: dog }],
      ['PUT', '/petclinic/api/vets/1', { ...tables.vets[0], specialties: [...tables.vets[0].specialties, surgery] }],
    ]);
  });

  it("JsonApiDotNetCore's gives flat records with their relationships, and pages by number", async () => {
    const server = await scripted(() => ({ json: { data: [], meta: { total: 0 } } }));
    const { schema, store, sent } = await connect({
      url: `${server.url}/api`,
      openapi: shared('openapi-jsonapi-dotnet.json'),
    });
    assert.deepEqual(Object.keys(schema), ['people', 'tags', 'todoItems']);
    assert.deepEqual(typesOf(schema.todoItems), {
      id: 'bigint',
      description: 'string',
      priority: 'enum',
      durationInHours: 'bigint',
      createdAt: 'datetime',
      modifiedAt: 'datetime',
      owner: 'reference',
      assignee: 'reference',
      tags: 'collection',
      ownerId: 'bigint',
      assigneeId: 'bigint',
    });
    const { owner, ownerId, createdAt } = schema.todoItems.properties;
    assert.deepEqual([owner.entity, ownerId.required, createdAt.generated], ['people', true, true]);
    await store.query('tags', { offset: 20, limit: 10 });
    assert.equal(sent[0].url, '/api/tags?sort=id&page[number]=3&page[size]=10');
  });
});

describe('OpenAPI', () => {
  it('maps the types of 3.0 and 3.1', async () => {
    const expected = {
      a: [{ type: ['null', 'integer', 'string'], format: 'int64', pattern: '^\\d+$' }, { type: 'bigint' }],
      b: [{ anyOf: [{ type: 'string', format: 'date' }, { type: 'null' }] }, { type: 'date' }],
      c: [
        { type: 'number', multipleOf: 0.01, minimum: 0 },
        { type: 'decimal', scale: 2, min: 0 },
      ],
      d: [
        { type: 'integer', exclusiveMinimum: 0, maximum: 9, exclusiveMaximum: true },
        { type: 'integer', min: 1, max: 8 },
      ],
      e: [{ oneOf: [{ const: 'x' }, { const: 'y' }] }, { type: 'enum', options: [{ value: 'x' }, { value: 'y' }] }],
      f: [
        { type: 'string', format: 'email', title: 'Mail', nullable: true },
        { type: 'string', dataType: 'email', label: 'Mail' },
      ],
      g: [
        { type: 'array', items: { type: 'string', format: 'uuid' } },
        { type: 'list', items: { type: 'uuid' } },
      ],
      h: [
        { properties: { on: { type: 'boolean', default: false } } },
        { type: 'object', properties: { on: { type: 'boolean', default: false } } },
      ],
      i: [
        { type: 'string', format: 'date-time', readOnly: true },
        { type: 'datetime', generated: true },
      ],
      j: [
        { type: 'string', pattern: '\\d' },
        { type: 'string', pattern: '[^]*(?:\\d)[^]*' },
      ],
      k: [true, { type: 'json' }],
    };
    const column = (index) => Object.fromEntries(Object.entries(expected).map(([name, pair]) => [name, pair[index]]));
    const { schema } = await offline(documentOf(column(0)));
    assert.deepEqual(schema.things, {
      key: ['id'],
      properties: { id: { type: 'integer', generated: true }, ...column(1) },
    });
  });

  it('survives cycles, and skips what it cannot follow with a warning', async () => {
    const schemas = { Loop: { allOf: [ref('Loop')] }, Tree: { properties: { below: ref('Tree') } } };
    const document = documentOf(
      { loop: ref('Loop'), tree: ref('Tree'), far: { $ref: 'other.yaml#/Far' } },
      { schemas },
    );
    const { schema, warnings } = await offline(document);
    assert.deepEqual(typesOf(schema.things), { id: 'integer', loop: 'json', tree: 'object', far: 'json' });
    assert.match(warnings.join(), /other\.yaml/);
  });

  it('offers only the operations that are described', async () => {
    const { create, update, delete: remove } = (await offline(documentOf({}))).store.capabilities('things');
    assert.deepEqual([create, update, remove], [false, true, false]);
  });

  it('takes the key from a schema where the document shows none', async () => {
    const document = documentOf({});
    document.components.schemas.Thing.properties = { sku: { type: 'string' } };
    assert.equal((await offline(document)).store.capabilities('things').update, false);
    const server = await scripted(() => ({ json: { sku: 'a' } }));
    const { store, sent } = await connect({ url: server.url, openapi: document, schema: { things: { key: ['sku'] } } });
    assert.deepEqual([await store.get('things', 'a'), sent[0].url], [{ sku: 'a' }, '/things/a']);
  });

  for (const [what, openapi, error] of [
    ['Swagger 2', { swagger: '2.0' }, { kind: 'unsupported', message: /version 2\.0/ }],
    ['broken text', '{"openapi": ', { kind: 'invalid-response', message: /neither JSON nor YAML/ }],
    ['other JSON', { rows: [] }, { message: /not an OpenAPI document/ }],
    ['a document without lists', { openapi: '3.0.0', paths: {} }, { message: /no path that lists records/ }],
  ]) {
    it(`names ${what} as the cause`, () => assert.rejects(offline(openapi), error));
  }

  const served = (files) =>
    scripted(({ path }) => files[path] ?? (path === '/api/things' ? { json: [{ id: 1 }] } : NOT_FOUND));
  const [full, relative] = [
    documentOf({ a: { type: 'boolean' } }, { path: '/api/things' }),
    documentOf({ a: { type: 'boolean' } }, { servers: [{ url: 'http://127.0.0.1:1/api' }] }),
  ];
  for (const [where, files, url, openapi] of [
    ['beside the service', { '/api/openapi.json': { json: documentOf({ a: { type: 'boolean' } }) } }, '/api'],
    ['at the origin', { '/swagger/v1/swagger.json': { json: full } }, '/api/'],
    ['as YAML whose server is another host', { '/openapi.yaml': { text: stringify(relative) } }, '/api'],
    [
      'by a service-desc link',
      { '/api': { json: {}, headers: { link: '</spec>; rel="service-desc"' } }, '/spec': { json: full } },
      '/api',
    ],
    ['at the address itself', { '/docs/spec.json': { json: relative } }, '/docs/spec.json'],
    ['at a given address', { '/spec': { json: full } }, '/api', '/spec'],
  ]) {
    it(`finds the document ${where}`, async () => {
      const { store } = await connect({ url: (await served(files)).url + url, openapi });
      assert.deepEqual((await store.query('things')).rows, [{ id: 1, a: null }]);
    });
  }

  it("does not take another service's document at the origin for this one's", async () => {
    const server = await served({ '/openapi.json': { json: documentOf({}, { path: '/other/widgets' }) } });
    assert.deepEqual(Object.keys((await connect({ url: `${server.url}/api/things` })).schema), ['things']);
  });

  it('does not settle for inference while the document is out of reach, and warns of a broken one', async () => {
    const at = async (status) =>
      connect({
        url: `${(await served({ '/api/openapi.json': { status, json: {} } })).url}/api`,
        entities: ['things'],
      });
    await assert.rejects(at(503), { kind: 'server', message: /openapi.json answered 503/ });
    assert.match((await at(500)).warnings.join(), /openapi.json answered 500/);
  });

  const rows = Array.from({ length: 25 }, (_, id) => ({ id }));
  for (const [names, first, start] of [
    [['skip', 'limit'], undefined, (query) => Number(query.get('skip'))],
    [['page', 'size'], 0, (query) => query.get('page') * 10],
    [['page', 'per_page'], 1, (query) => ((query.get('page') ?? 1) - 1) * 10],
  ]) {
    it(`reads all of a plain list that declares ${names.join(' and ')}`, async () => {
      const server = await scripted(({ query }) => ({ json: rows.slice(start(query), start(query) + 10) }));
      const parameters = names.map((name) => ({ name, in: 'query', schema: { default: first } }));
      const { store } = await connect({ url: server.url, openapi: documentOf({}, { parameters }) });
      assert.deepEqual((await store.query('things')).rows, rows);
    });
  }
});
