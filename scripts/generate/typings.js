// The TypeScript that is derived from the manifest: what each tag takes, and its React wrapper.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { entryPoints } from '../package-layout.js';

const NOTICE = '// Written by scripts/generate.js from the manifest. Do not edit.';

const quoted = (text) => `'${text}'`;
const union = (names) => names.map(quoted).join(' | ') || 'never';
const settable = ({ properties }) => properties.filter(({ readonly }) => !readonly).map(({ name }) => name);

export function elementTypings(elements) {
  function describe(element) {
    const { name, tagName, attributes, events } = element;
    const renamed = attributes.filter((each) => each.fieldName && each.name !== each.fieldName);
    const byAttribute = renamed.map((each) => `${quoted(each.name)}: ${quoted(each.fieldName)}`);
    return `  ${quoted(tagName)}: {
    element: ${name};
    properties: Pick<${name}, ${union(settable(element))}>;
    attributes: ${byAttribute.length ? `{ ${byAttribute.join('; ')} }` : 'Record<never, never>'};
    events: ${union(events.map((event) => event.name))};
  };`;
  }
  return `${NOTICE}
${elements.map(({ name, module }) => `import type { ${name} } from '../${module}';`).join('\n')}

/** For each tag: its class, the properties that can be set, the attributes named otherwise, and the events. */
export interface Elements {
${elements.map(describe).join('\n')}
}
`;
}

/** `gw-row-activate` is heard by `onRowActivate`. */
const handlerName = (event) => event.replace('gw', 'on').replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

function exportedClasses() {
  const entries = entryPoints().map(({ source }) => readFileSync(source, 'utf8'));
  return entries.join().match(/\bGw\w+/g);
}

/** Only an element whose class is public is wrapped. */
export function reactWrappers(elements) {
  const exported = exportedClasses();
  const wrapped = elements.filter(({ name }) => exported.includes(name));
  const imports = wrapped.flatMap((element) => [
    `import '../${posix.dirname(element.module)}/define.js';`,
    `import { ${element.name} as ${element.name}Element } from '../${element.module}';`,
  ]);
  function wrapper(element) {
    const events = element.events.map(({ name }) => `\n    ${handlerName(name)}: ${quoted(name)},`);
    return `/** ${element.description.replace(/\s+/g, ' ')} */
export const ${element.name} = wrap({
  tag: ${quoted(element.tagName)},
  element: ${element.name}Element,
  properties: [${settable(element).map(quoted).join(', ')}],
  events: {${events.join('')}${events.length ? '\n  ' : ''}},
});`;
  }
  return `${NOTICE}
${imports.join('\n')}
import { wrap } from './wrap.js';

${wrapped.map(wrapper).join('\n\n')}
`;
}
