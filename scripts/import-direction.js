// An ESLint rule that keeps imports running one way, and Lit out of the layers that have no DOM.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const CORE = ['locale', 'schema', 'query', 'rules', 'data'];
/** What each layer may import besides itself. */
const ALLOWED = {
  locale: [],
  schema: CORE.slice(0, 1),
  query: CORE.slice(0, 2),
  rules: CORE.slice(0, 3),
  data: CORE.slice(0, 4),
  exchange: CORE,
  auth: CORE,
  testing: CORE,
  renderers: CORE,
  elements: [...CORE, 'renderers', 'exchange', 'auth'],
  adapters: ['schema', 'query', 'data'],
  typings: ['elements'],
  react: [...CORE, 'renderers', 'elements', 'typings'],
  cli: [...CORE, 'adapters'],
};
const WITH_DOM = ['renderers', 'elements', 'react'];

function layerOf(file) {
  const [top, folder] = relative(root, file).split(sep);
  return top === 'src' ? folder : top;
}

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = layerOf(context.filename);
    if (!(from in ALLOWED)) return {};
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      if (!source.value.startsWith('.')) {
        if (/^(@lit\/|lit(\/|$))/.test(source.value) && !WITH_DOM.includes(from)) {
          context.report({ node: source, message: `${from} must not know Lit.` });
        }
        return;
      }
      const to = layerOf(resolve(dirname(context.filename), source.value));
      if (to !== from && !ALLOWED[from].includes(to)) {
        context.report({ node: source, message: `${from} must not import ${to}.` });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
