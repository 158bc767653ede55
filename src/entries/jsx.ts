// Types the tags in React 19's JSX, for use without the wrappers.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { Attributes, ElementOf, EventName, Listener, Properties, Tag } from '../typings/props.js';

type OwnProps<T extends Tag> = Properties<T> &
  Attributes<T> & { [Name in EventName<T> as `on${Name}`]?: Listener<Name> };

type Tags = {
  [T in Tag]: OwnProps<T> & Omit<DetailedHTMLProps<HTMLAttributes<ElementOf<T>>, ElementOf<T>>, keyof OwnProps<T>>;
};

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares it as one.
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
    interface IntrinsicElements extends Tags {}
  }
}
