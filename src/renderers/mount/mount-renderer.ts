import { html } from 'lit';
import type { RenderContext, RenderFunction } from '../context.js';
import { register } from '../ui/register.js';
import { MountPoint } from './mount-point.js';

/** A framework's component while it is on the page. */
export interface Mounted {
  /** The value, or something else in the context, changed. */
  update(context: RenderContext): void;
  unmount(): void;
}

/** Renders a component into an empty element. */
export type Mount = (host: HTMLElement, context: RenderContext) => Mounted;

/** Makes a renderer of a component that has a life cycle. Each record gets its own instance. */
export function mountRenderer(mount: Mount): RenderFunction {
  register('gw-mount-point', MountPoint);
  return (context) => html`<gw-mount-point .content=${{ mount, context }}></gw-mount-point>`;
}
