import { transformSync } from 'esbuild';

const CSS_TEMPLATE = /\bcss`([^`$\\]*)`/g;

/** A Vite plugin that minifies `css` templates, which a JavaScript minifier leaves as they are. */
export function minifyStyles() {
  return {
    name: 'minify-styles',
    enforce: 'pre',
    transform(code, id) {
      if (!id.endsWith('.ts') || !code.includes('css`')) return null;
      const minify = (styles) => transformSync(styles, { loader: 'css', minifyWhitespace: true }).code.trim();
      return { code: code.replace(CSS_TEMPLATE, (_, styles) => `css\`${minify(styles)}\``), map: null };
    },
  };
}
