// For a script tag. The source and the grid are here; the other elements load when they first appear.
import { defineOnSight } from '../elements/shared/define-on-sight.js';
import './source.js';
import './grid.js';

export { lazyOidc as oidc } from '../elements/source/lazy-oidc.js';
export * from './api.js';

const forms = (): Promise<unknown> => Promise.all([import('./form.js'), import('./collection.js')]);

/** Loads and registers every element now, for those made in closed shadow roots or needed before they are on the page. */
export const defineAll = defineOnSight({
  'gw-form': forms,
  'gw-property': forms,
  'gw-property-group': forms,
  'gw-collection': forms,
  'gw-validation-summary': forms,
  'gw-save-button': forms,
  'gw-app': () => import('./app.js'),
  'gw-login': () => import('./login.js'),
});
