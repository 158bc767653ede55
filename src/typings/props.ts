import type { Elements } from './elements.generated.js';

export type Tag = keyof Elements;
export type ElementOf<T extends Tag> = Elements[T]['element'];
export type EventName<T extends Tag> = Elements[T]['events'];
export type Listener<Name> = (event: HTMLElementEventMap[Name & keyof HTMLElementEventMap]) => void;

/** The properties that a template can set. Frameworks keep `key` for themselves, so there a form takes `recordKey`. */
export type Properties<T extends Tag> = Partial<Omit<Elements[T]['properties'], 'key'>>;

type Renamed<T extends Tag> = Elements[T]['attributes'];
type AsAttribute<Value> = Value extends boolean ? boolean : Value extends number ? number | `${number}` : string;

/** The attributes whose names differ from their properties'. */
export type Attributes<T extends Tag> = {
  [Name in keyof Renamed<T>]?: AsAttribute<NonNullable<ElementOf<T>[Renamed<T>[Name] & keyof ElementOf<T>]>>;
};
