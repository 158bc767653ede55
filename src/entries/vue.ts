// Types the tags in Vue templates.
import type { HTMLAttributes, PublicProps } from 'vue';
import type { ElementOf, EventName, Listener, Properties, Tag } from '../typings/props.js';

type Pascal<Name extends string> = Name extends `${infer Head}-${infer Rest}`
  ? `${Capitalize<Head>}${Pascal<Rest>}`
  : Capitalize<Name>;

type OwnProps<T extends Tag> = Properties<T> & { [Name in EventName<T> as `on${Pascal<Name>}`]?: Listener<Name> };

type Tags = {
  [T in Tag]: new () => ElementOf<T> & { $props: OwnProps<T> & Omit<HTMLAttributes, keyof OwnProps<T>> & PublicProps };
};

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
  interface GlobalComponents extends Tags {}
}
