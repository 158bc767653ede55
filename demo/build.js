// Builds the gallery as a static site, on the memory and IndexedDB adapters: `node demo/build.js [folder]`.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSite } from './gallery/build-site.js';

const folder = process.argv[2] ? resolve(process.argv[2]) : fileURLToPath(new URL('dist', import.meta.url));
// Only our own folder is emptied: one that was named may hold other things.
await buildSite(folder, { services: [] }, { empty: !process.argv[2] });
console.log(`The gallery is in ${folder}. Any static server will serve it, from any sub-folder.`);
