import type { RenderContext } from 'gridwright';
import { GwColumn, GwForm, GwGrid, GwSource, reactRenderer } from 'gridwright/react';
import { createContext, useContext, useEffect, useState } from 'react';
import { countBadge, customerStore, products, summary, type Product } from '../shop.js';
import { Extras } from './extras.js';

const Unit = createContext('no provider');

function Badge({ value }: RenderContext) {
  const [marked, setMarked] = useState(false);
  useEffect(countBadge, []);
  return <button onClick={() => setMarked(true)}>{`${value} ${useContext(Unit)}${marked ? ' ✓' : ''}`}</button>;
}

function NameEditor({ value, set }: RenderContext) {
  return <input name="react-editor" defaultValue={String(value ?? '')} onChange={({ target }) => set(target.value)} />;
}

const badge = reactRenderer(Badge);
const nameEditor = reactRenderer(NameEditor);

export function App() {
  const [store] = useState(customerStore);
  const [rows, setRows] = useState(() => products('Tea'));
  const [shown, setShown] = useState(true);
  const [saved, setSaved] = useState('');
  return (
    <Unit.Provider value="left">
      <button onClick={() => setRows(products('Coffee'))}>Replace</button>
      <button onClick={() => setShown(false)}>Remove</button>
      <output id="summary">{summary(rows)}</output>
      <output id="saved">{saved}</output>
      {shown && (
        <GwGrid
          id="products"
          rows={rows}
          editing="cell"
          selection="range"
          sort={[{ path: 'id' }]}
          groupBy={undefined}
          onRowsChange={({ detail }) => setRows(detail.rows as Product[])}
        >
          <GwColumn path="name" editor={nameEditor} />
          <GwColumn path="stock" render={badge} width={160} />
        </GwGrid>
      )}
      <GwSource store={store}>
        <GwGrid id="customers" entity="Customers" />
        <GwForm
          entity="Customers"
          recordKey={2}
          onSaved={({ detail }) => setSaved(`Saved ${detail.record.get('company')}`)}
        />
      </GwSource>
      <Extras store={store} />
    </Unit.Provider>
  );
}
