import type { RenderContext } from '../context.js';

/** What was entered and not taken. */
export interface Attempt {
  readonly text?: string;
  readonly value?: unknown;
}

/** What `gw-property` gives to the built-in editors. Their `value` is the last one entered, even if it was refused. */
export interface EditorContext extends RenderContext {
  /** The value as of now, for a handler that builds on it before the next render. */
  latest(): unknown;
  /** Keeps input that the editor itself cannot take, with a message. It blocks saving until it is corrected. */
  refuse(attempt: Attempt, message: string): Promise<boolean>;
  /** Renders a part of the value, such as a list's item, through the registry. */
  renderPart(context: EditorContext): unknown;
  /** The whole field for a member of an object, where the member has a path of its own. */
  readonly renderMember?: (name: string) => unknown;
}

export type Editor = (context: EditorContext) => unknown;
