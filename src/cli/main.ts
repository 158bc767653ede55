#!/usr/bin/env node
import { messageOf } from '../schema/data-error.js';
import { run } from './run.js';

try {
  await run(process.argv.slice(2));
} catch (error) {
  console.error(`gridwright: ${messageOf(error)}`);
  process.exitCode = 1;
}
