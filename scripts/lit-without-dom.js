const GUARDS = [
  ['/reactive-element/reactive-element.js', /extends HTMLElement/, 'extends(globalThis.HTMLElement??Object)'],
  ['/lit-html/lit-html.js', /=document,/, '=globalThis.document??{createTreeWalker(){}},'],
];

/**
 * A Vite plugin that lets the standalone bundle be imported where there is no DOM. Lit's own build for Node would do
 * that too, but it brings a DOM shim that every page would download.
 */
export function litWithoutDom() {
  return {
    name: 'lit-without-dom',
    transform(code, id) {
      const [, use, guarded] = GUARDS.find(([file]) => id.endsWith(file)) ?? [];
      if (!use) return null;
      if (!use.test(code)) this.error(`${id} no longer has ${use}.`);
      return { code: code.replace(use, guarded), map: null };
    },
  };
}
