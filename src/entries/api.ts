// What `gridwright` and the standalone bundle both export.
export { registerAdapter, type AdapterLoader, type AdapterSettings } from '../elements/source/named-adapters.js';
export type { RenderContext, RenderedRecord, RenderFunction, RenderMode, RenderResult } from '../renderers/context.js';
export { RendererRegistry, renderers, type Renderer } from '../renderers/registry.js';
export { html } from 'lit';
export * from './core.js';
