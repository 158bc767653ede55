import type { Property, PropertyType } from '../schema/types.js';
import type { RenderFunction, RenderMode } from './context.js';

/** Shows or edits the values of one `dataType` or one `type`, in one mode. */
export interface Renderer {
  readonly dataType?: string;
  readonly type?: PropertyType;
  readonly mode: RenderMode;
  readonly render: RenderFunction;
}

const MODES: readonly string[] = ['view', 'edit', 'grid-view', 'grid-edit'];

function slotOf({ dataType, type, mode }: Omit<Renderer, 'render'>): string {
  return dataType === undefined ? `${mode} type ${type}` : `${mode} dataType ${dataType}`;
}

/** Renderers by data type and mode. Of two for the same pair, the later wins. */
export class RendererRegistry {
  readonly #slots = new Map<string, Renderer[]>();
  readonly #listeners = new Set<() => void>();

  /** Adds a renderer; returns the function that takes it away again. */
  register(renderer: Renderer): () => void {
    if (
      !MODES.includes(renderer.mode) ||
      typeof renderer.render !== 'function' ||
      !(renderer.dataType ?? renderer.type)
    ) {
      throw new TypeError(`A renderer needs a dataType or a type, a render function, and a mode: ${MODES.join(', ')}.`);
    }
    const slot = slotOf(renderer);
    const update = (entries: Renderer[]): void => {
      this.#slots.set(slot, entries);
      for (const listener of [...this.#listeners]) listener();
    };
    update([...(this.#slots.get(slot) ?? []), renderer]);
    return () => update(this.#slots.get(slot)!.filter((each) => each !== renderer));
  }

  /** @internal */
  find(slot: string): Renderer | undefined {
    return this.#slots.get(slot)?.at(-1);
  }

  /** @internal */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

/** The application's renderers for the whole page. */
export const renderers = new RendererRegistry();

/** Our own, kept apart so that they never replace an application's, however late they load. */
export const builtIns = new RendererRegistry();

/** Looks up (dataType, mode), (type, mode), then both without `grid-`; each in the source's registry, the page's, then ours. */
export function resolveRenderer(
  { dataType, type }: Property,
  mode: RenderMode,
  local?: RendererRegistry,
): Renderer | undefined {
  for (const tried of new Set([mode, mode.replace('grid-', '') as RenderMode])) {
    for (const slot of [slotOf({ dataType, type, mode: tried }), slotOf({ type, mode: tried })]) {
      const found = local?.find(slot) ?? renderers.find(slot) ?? builtIns.find(slot);
      if (found) return found;
    }
  }
  return undefined;
}

export function isBuiltIn(renderer: Renderer): boolean {
  return builtIns.find(slotOf(renderer)) === renderer;
}
