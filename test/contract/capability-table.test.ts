import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { generatePage, PAGE } from '../../scripts/capability-table.js';
import { hasDotnet } from '../servers/aspnet/start.js';
import { skipUnless, skipWithoutSharedData } from '../support/needs.js';

const skip = skipUnless(hasDotnet, 'dotnet is not on PATH') || skipWithoutSharedData();

it('the manual’s table says what the adapters declare', { skip }, async () => {
  const page = await generatePage();
  assert.match(page, /^\| OData +\| every one/m);
  assert.equal(readFileSync(PAGE, 'utf8'), page, 'It is stale: run node --import tsx scripts/capability-table.js');
});
