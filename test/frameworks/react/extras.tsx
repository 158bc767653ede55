// What only React has: the hooks, and plain tags typed for JSX.
import type { RenderContext } from 'gridwright';
import 'gridwright/jsx';
import { GwGrid, reactRenderer, useDataSet, useQuery } from 'gridwright/react';
import { useState } from 'react';
import type { customerStore } from '../shop.js';

function Fragile({ value }: RenderContext) {
  if (value === 'Alfreds') throw new Error('A faulty cell');
  return <i>{`${value}!`}</i>;
}

const columns = [{ path: 'company', render: reactRenderer(Fragile) }];

export function Extras({ store }: { store: ReturnType<typeof customerStore> }) {
  const [search, setSearch] = useState('');
  const [key, setKey] = useState(1);
  const [fragile, setFragile] = useState(false);
  const [loaded, setLoaded] = useState<number>();
  const { rows, total } = useQuery(store, 'Customers', { search, count: true });
  const { record, error } = useDataSet(store, 'Customers', key);
  return (
    <section>
      <input aria-label="Find" onChange={({ target }) => setSearch(target.value)} />
      <output id="found">{`${total}: ${rows.map((row) => row.company).join(', ')}`}</output>
      <input
        aria-label="Rename"
        value={record?.get('company') ?? ''}
        onChange={({ target }) => record?.set('company', target.value)}
      />
      <output id="record">{error?.name ?? (record?.dirty ? 'dirty' : 'clean')}</output>
      <button onClick={() => record?.save()}>Store</button>
      <button onClick={() => setKey(99)}>Open a missing one</button>
      <button onClick={() => setFragile(true)}>Show plain tag</button>
      <output id="loaded">{loaded}</output>
      {fragile && (
        <gw-grid
          id="plain"
          store={store}
          columns={columns}
          page-size="5"
          ongw-load={({ detail }) => setLoaded(detail.total)}
        />
      )}
      {fragile && <GwGrid id="wrapped" store={store} columns={columns} />}
    </section>
  );
}

/** Compiled, never shown. */
export function Mistakes({ store }: { store: ReturnType<typeof customerStore> }) {
  // @ts-expect-error an unknown path
  useQuery(store, 'Customers', { select: ['compnay'] });
  // @ts-expect-error an unknown entity
  useDataSet(store, 'Orders', 1);
  return [
    // @ts-expect-error an unknown mode
    <GwGrid editing="cells" />,
    // @ts-expect-error the same on the plain tag
    <gw-grid editing="cells" />,
    // @ts-expect-error it can only be read
    <GwGrid total={1} />,
    // @ts-expect-error not in this event
    <GwGrid onLoad={({ detail }) => detail.rows} />,
  ];
}
