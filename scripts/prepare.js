// npm runs this before it packs, when it installs from git, and after installing in a checkout. Only the last needs no build.
import { relative } from 'node:path';
import { root } from './package-layout.js';

const { npm_command: command, npm_config_user_agent: client = '', INIT_CWD: startedIn = '/' } = process.env;
const installsHere =
  client.startsWith('npm/') && ['ci', 'install'].includes(command) && relative(root, startedIn) === '';
// Before version 11, `npm pack --ignore-scripts` runs this all the same.
if (!installsHere && process.env.npm_config_ignore_scripts !== 'true') await import('./build.js');
