// The custom elements manifest: every class with a `@tag`, cut down to what is public.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { root } from '../package-layout.js';

const PLATFORM_CALLBACK = /^(connected|disconnected|adopted|attributeChanged|form[A-Z]\w+)Callback$/;

function readSources() {
  return readdirSync(join(root, 'src/elements'), { recursive: true })
    .map((file) => `src/elements/${file.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('.ts'))
    .sort()
    .map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }))
    .map(({ file, text }) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
}

/** The type of each event, from the `HTMLElementEventMap` declarations. */
function eventTypes(sources) {
  const types = new Map();
  function visit(node) {
    if (!ts.isInterfaceDeclaration(node)) return ts.forEachChild(node, visit);
    if (node.name.text !== 'HTMLElementEventMap') return;
    for (const { name, type } of node.members) types.set(name.text, type.getText().replace(/\s+/g, ' '));
  }
  sources.forEach(visit);
  return types;
}

function isPublic({ name, privacy = 'public', static: isStatic }) {
  return privacy === 'public' && !isStatic && !name.startsWith('#') && !PLATFORM_CALLBACK.test(name);
}

function publicElement(declaration, types) {
  const { tagName, attributes = [], events = [] } = declaration;
  const members = (declaration.members ?? []).filter(isPublic);
  const typeOf = (name) => {
    if (!types.has(name)) throw new Error(`${tagName} fires ${name}, which HTMLElementEventMap does not declare.`);
    return { text: types.get(name) };
  };
  return {
    ...declaration,
    // The analyzer takes the parameter of a property's setter for the property's own.
    members: members.map((member) => (member.kind === 'field' ? { ...member, parameters: undefined } : member)),
    attributes: attributes.filter(({ fieldName }) => !fieldName || members.some(({ name }) => name === fieldName)),
    events: events.filter(({ description }) => description).map((event) => ({ ...event, type: typeOf(event.name) })),
  };
}

export function makeManifest() {
  const sources = readSources();
  const types = eventTypes(sources);
  const { schemaVersion, modules } = create({
    modules: sources.filter(({ text }) => /\* @tag /.test(text)),
    // Lit's own members are protected or static anyway, and its deny lists would also drop a column's `render`.
    plugins: litPlugin().filter(({ name }) => !name.includes('DENYLIST')),
    context: { dev: false },
  });
  return {
    schemaVersion,
    modules: modules.map((module) => {
      const path = `dist/${module.path.replace(/\.ts$/, '.js')}`;
      const declarations = module.declarations
        .filter(({ tagName }) => tagName)
        .map((each) => publicElement(each, types));
      const exports = declarations.flatMap(({ name, tagName }) => [
        { kind: 'js', name, declaration: { name, module: path } },
        { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
      ]);
      return { kind: module.kind, path, declarations, exports };
    }),
  };
}

/** The manifest's elements, each with every list present, its `module` below `src`, and its `properties` and `methods`. */
export function elementsOf({ modules }) {
  return modules.flatMap(({ path, declarations }) =>
    declarations.map((declaration) => ({
      slots: [],
      cssParts: [],
      cssProperties: [],
      cssStates: [],
      ...declaration,
      module: path.replace('dist/src/', ''),
      properties: declaration.members.filter(({ kind }) => kind === 'field'),
      methods: declaration.members.filter(({ kind }) => kind === 'method'),
    })),
  );
}
