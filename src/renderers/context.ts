import type { TemplateResult } from 'lit';
import type { Store } from '../data/store.js';
import type { Property } from '../schema/types.js';

export type RenderMode = 'view' | 'edit' | 'grid-view' | 'grid-edit';

/** The record that a value belongs to. In an editor it is a DataSet; in a grid's view cell it can only be read. */
export interface RenderedRecord {
  readonly entity: string;
  get(path: string): unknown;
}

export interface RenderContext {
  readonly value: unknown;
  /** Sends a value through the record's rules; resolves to whether it was accepted. */
  set(value: unknown): Promise<boolean>;
  /** The same for text as typed, which is read by the locale first. */
  setText(text: string): Promise<boolean>;
  /** What was typed and refused. An editor shows it in place of the value, until it is corrected. */
  readonly rejectedText?: string;
  readonly path: string;
  readonly property: Property;
  readonly label: string;
  readonly readOnly: boolean;
  readonly required: boolean;
  /** The error to show, if any. */
  readonly message?: string;
  readonly inGrid: boolean;
  readonly locale: string;
  readonly record: RenderedRecord;
  readonly store: Store;
}

/** Text is always shown as text. */
export type RenderResult = string | number | Node | TemplateResult | null | undefined;

export type RenderFunction = (context: RenderContext) => RenderResult;
