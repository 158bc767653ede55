import { isRow } from '../../schema/paths.js';
import { parseValue } from '../../schema/parse.js';
import type { Property } from '../../schema/types.js';
import type { Attempt, EditorContext } from './editor-context.js';

/** Holds the place of a part that was refused, so that the rest of a list or an object can still be edited. */
class Refused {
  readonly attempt: Attempt;
  readonly message: string;

  constructor(attempt: Attempt, message: string) {
    this.attempt = attempt;
    this.message = message;
  }
}

/** Sets a list or an object, unless one of its parts is still refused. */
export function setWhole(context: EditorContext, whole: object): Promise<boolean> {
  const refused = Object.values(whole).find((part) => part instanceof Refused);
  return refused ? context.refuse({ value: whole }, refused.message) : context.set(whole);
}

/** The context for an item of a list, by its index, or for a member of an object, by its name. */
export function partContext(
  whole: EditorContext,
  place: number | string,
  property: Property,
  label: string,
): EditorContext {
  const read = (value: unknown): unknown => (value as Record<number | string, unknown> | null)?.[place] ?? null;
  const unwrap = (part: unknown): unknown => (part instanceof Refused ? (part.attempt.value ?? null) : part);
  const set = (part: unknown): Promise<boolean> => {
    const now = whole.latest();
    const next =
      typeof place === 'number'
        ? ((now ?? []) as unknown[]).toSpliced(place, 1, part)
        : { ...(isRow(now) && now), [place]: part };
    return setWhole(whole, next);
  };
  const refuse = (attempt: Attempt, message: string): Promise<boolean> => set(new Refused(attempt, message));
  const part = read(whole.value);
  return {
    ...whole,
    property,
    label,
    value: unwrap(part),
    rejectedText: part instanceof Refused ? part.attempt.text : undefined,
    message: part instanceof Refused ? part.message : undefined,
    readOnly: whole.readOnly || property.readOnly === true,
    required: property.required ?? false,
    renderMember: undefined,
    latest: () => unwrap(read(whole.latest())),
    set,
    refuse,
    setText(text) {
      const parsed = parseValue(property, text, whole.locale);
      return parsed.ok ? set(parsed.value) : refuse({ text }, parsed.message);
    },
  };
}
