import { ReactiveElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { RenderFunction } from '../../renderers/context.js';
import type { PropertyType } from '../../schema/types.js';
import type { ColumnDefinition, PinnedSide } from '../grid/types.js';

/** For what has a default that depends on the schema: `sortable="false"`. */
function onUnlessFalse(text: string | null): boolean | undefined {
  return text === null ? undefined : text !== 'false';
}

function side(text: string | null): PinnedSide | undefined {
  return text === null || text === 'false' ? undefined : text === 'end' || text === 'right' ? 'end' : 'start';
}

/**
 * Declares a column of a `gw-grid` or a `gw-collection`.
 *
 * @tag gw-column
 */
export class GwColumn extends ReactiveElement {
  /** A dotted path. With `value`, any name that tells the column from the others. */
  @property() path = '';
  /** The heading; by default the property's label. */
  @property() label?: string;
  /** For `rows` and for computed columns, whose types no schema gives. */
  @property() type?: PropertyType;
  /** Refines the type, as in the schema. */
  @property({ attribute: 'data-type' }) dataType?: string;
  /** In pixels. */
  @property({ converter: (text) => parseFloat(text ?? '') || undefined }) width?: number;
  /** Keeps the column in view at the `start` or the `end`. */
  @property({ converter: side }) pinned?: PinnedSide | boolean;
  /** Hides the column until the user shows it. */
  @property({ type: Boolean }) override hidden = false;
  /** `"false"` takes sorting away. */
  @property({ converter: onUnlessFalse }) sortable?: boolean;
  /** `"false"` takes filtering away. */
  @property({ converter: onUnlessFalse }) filterable?: boolean;
  /** Keeps the cells from being edited. `"false"` lets a dotted path edit the related record. */
  @property({ attribute: 'readonly', converter: onUnlessFalse }) readOnly?: boolean;
  /** Lets text wrap; rows then grow to fit. */
  @property({ type: Boolean }) wrap = false;
  /** A heading over this column and its neighbours of the same group. */
  @property() group?: string;
  /** Shown in group rows and in the totals row. */
  @property() aggregate?: ColumnDefinition['aggregate'];
  /** Turns a value other than null into the cell's text. */
  @property({ attribute: false }) format?: ColumnDefinition['format'];
  /** Computes the value from the row. */
  @property({ attribute: false }) value?: ColumnDefinition['value'];
  /** Shows the cell, in place of the registry's renderer. */
  @property({ attribute: false }) render?: RenderFunction;
  /** Edits the cell, in place of the registry's renderer. */
  @property({ attribute: false }) editor?: RenderFunction;
  /** Further part names for a cell. */
  @property({ attribute: false }) parts?: ColumnDefinition['parts'];

  /** @internal */
  get definition(): ColumnDefinition {
    const names = [...(this.constructor as typeof GwColumn).elementProperties.keys()] as (keyof ColumnDefinition)[];
    return Object.fromEntries(names.map((name) => [name, this[name] ?? undefined])) as unknown as ColumnDefinition;
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override updated(): void {
    this.dispatchEvent(new Event('gw-column-change', { bubbles: true }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gw-column': GwColumn;
  }
}
