import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { buildSchema } from 'graphql';
import { storeOn } from './validating-service.js';

async function relationsIn(types: string, entity: string, given = undefined) {
  const schema = buildSchema(`type Query { users: [User!]! } ${types}`);
  const described = await storeOn(schema, { options: { dialect: 'postgraphile' }, given }).store.describe();
  return Object.entries(described[entity].properties).flatMap(([name, { entity, foreignKey, inverse, readOnly }]) =>
    entity ? `${name}: ${inverse ? 'inverse ' : ''}${readOnly ? 'read-only' : foreignKey}` : [],
  );
}

describe('relations in a GraphQL schema', () => {
  const posts = `
    type User { id: Int!, postsByAuthorId: [Post!]!, postsByEditorId: [Post!]! }
    type Post { id: Int!, authorId: Int, editorId: Int, editor: String, userByAuthorId: User, userByEditorId: User }`;

  it('get a shorter name only where it is free and unambiguous', async () => {
    assert.deepEqual(await relationsIn(posts, 'Post'), ['author: authorId', 'userByEditorId: editorId']);
    assert.deepEqual(await relationsIn(posts, 'User'), ['postsByAuthorId: authorId', 'postsByEditorId: editorId']);
  });

  it('keep their own name when the given schema uses it', async () => {
    const given = { Post: { properties: { userByAuthorId: { label: 'Writer' } } } };
    assert.equal((await relationsIn(posts, 'Post', given))[0], 'userByAuthorId: authorId');
  });

  it('point the right way between two tables that share a key', async () => {
    const types = `
      type User { userId: Int!, profileByUserId: Profile }
      type Profile { userId: Int!, userByUserId: User }
      extend type Query { profileByUserId(userId: Int!): Profile }`;
    assert.deepEqual(await relationsIn(types, 'User'), ['profile: inverse userId']);
    assert.deepEqual(await relationsIn(types, 'Profile'), ['user: userId']);
  });

  it('are read-only where no name reveals the foreign key, until the given schema does', async () => {
    const types = `
      type User { id: Int!, teamId: Int, team: Team }
      type Team { id: Int!, boss: Int, leader: User }`;
    assert.deepEqual(await relationsIn(types, 'Team'), ['leader: read-only']);
    const given = { Team: { properties: { leader: { foreignKey: ['boss'] } } } };
    assert.deepEqual(await relationsIn(types, 'Team', given), ['leader: boss']);
  });
});
