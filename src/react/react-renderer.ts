import { Component, createElement, Suspense, type ComponentType, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { RenderContext, RenderFunction } from '../renderers/context.js';
import { mountRenderer } from '../renderers/mount/mount-renderer.js';
import { messageOf } from '../schema/data-error.js';
import { Portals } from './portals.js';

interface BoundaryProps {
  readonly children?: ReactNode;
}

/** A component that throws marks its own cell, where React would unmount the whole application. */
class Boundary extends Component<BoundaryProps, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidUpdate(before: BoundaryProps): void {
    if (this.state.failure !== undefined && before.children !== this.props.children)
      this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return createElement(Suspense, null, this.props.children);
    return createElement('span', { part: 'error-marker' }, failure);
  }
}

/** For an element with no wrapper around it. */
function ownRoot(host: HTMLElement): Pick<Portals, 'show' | 'remove'> {
  const root = createRoot(host);
  return {
    show: (_, content) => queueMicrotask(() => flushSync(() => root.render(content))),
    remove: () => queueMicrotask(() => root.unmount()),
  };
}

/** Makes a renderer of a React component, whose props are the render context. Call it outside of components. */
export function reactRenderer(component: ComponentType<RenderContext>): RenderFunction {
  return mountRenderer((host, first) => {
    const target = Portals.around(host) ?? ownRoot(host);
    const update = (context: RenderContext): void =>
      target.show(host, createElement(Boundary, null, createElement(component, context)));
    update(first);
    return { update, unmount: () => target.remove(host) };
  });
}
