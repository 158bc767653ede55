/*
 * Empty, failing and endless
 * A grid says why it has no rows, and a typo gets the nearest valid name. The first grid here has a service with no
 * total that drops every third request: scroll on, and a failed block offers Retry in place.
 * @standalone
 */
import { createStore, DataError, html, memory, type Adapter, type RenderResult } from 'gridwright';

const readings = Array.from({ length: 20_000 }, (_, index) => ({ id: index + 1, level: (index * 37) % 100 }));

export default (): RenderResult => {
  const reliable = memory({ Readings: readings });
  let requests = 0;
  const flaky: Adapter = {
    ...reliable,
    capabilities: (...all) => ({ ...reliable.capabilities(...all), count: false }),
    async query(...all) {
      if (++requests % 3 === 0) throw new DataError('network', 'The connection dropped.');
      return { rows: (await reliable.query(...all)).rows };
    },
  };
  return html`
    <gw-grid class="short" .store=${createStore({ adapter: flaky })}></gw-grid>
    <gw-source .store=${createStore({ adapter: reliable })}>
      <div class="columns">
        <gw-grid class="short" entity="Readings" label="Negative readings" fixed-filter='{ "path": "level", "op": "lt", "value": 0 }'>
          <p slot="empty">No reading is below zero.</p>
        </gw-grid>
        <gw-grid class="short" entity="Raedings"></gw-grid>
      </div>
    </gw-source>
  `;
};
