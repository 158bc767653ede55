import type { Grid } from './grid-core.js';

const PAUSE_MS = 250;

/** Listens to the search field, and searches when typing pauses or on Enter. */
export class SearchBox {
  readonly #grid: Grid;
  #typed: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** What the field shows: what is being typed, or else the search in force. */
  get text(): string {
    return this.#typed ?? this.#grid.host.search ?? '';
  }

  handleEvent(event: Event): void {
    const { key, isComposing } = event as KeyboardEvent;
    if (event.type === 'keydown' && key !== 'Enter') return;
    const search = (this.#typed = (event.target as HTMLInputElement).value);
    clearTimeout(this.#timer);
    if (isComposing) return;
    const apply = (): void => {
      this.#typed = undefined;
      this.#grid.change({ search });
    };
    if (key) apply();
    else this.#timer = setTimeout(apply, PAUSE_MS);
  }
}
