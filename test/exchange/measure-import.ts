// Times previewImport beside Papa Parse: node --expose-gc --import tsx test/exchange/measure-import.ts
import { cpus } from 'node:os';
import Papa from 'papaparse';
import { createStore, memory } from '../../src/entries/core.js';
import { previewImport } from '../../src/entries/exchange.js';

const RUNS = 5;
const CITIES = ['Reims', 'Münster', 'Rio de Janeiro', 'Lyon', 'Charleroi', 'Bern', 'Genève'];
const COLUMNS = {
  OrderID: [{ type: 'integer' }, (row) => 10_000 + row],
  CustomerID: [{ type: 'string', maxLength: 6, required: true }, (row) => `C${(row * 31) % 9000}`],
  EmployeeID: [{ type: 'integer', min: 1 }, (row) => (row % 9) + 1],
  OrderDate: [{ type: 'date' }, (row) => day(row)],
  ShippedDate: [
    { type: 'date' },
    (row) =>
      day(row + 9)
        .split('-')
        .reverse()
        .join('/'),
  ],
  Freight: [{ type: 'decimal', scale: 2, min: 0 }, (row) => (((row * 7919) % 100_000) / 100).toFixed(2)],
  Weight: [{ type: 'number' }, (row) => ((row * 613) % 9973) / 10],
  Paid: [{ type: 'boolean' }, (row) => row % 3 > 0],
  Status: [
    { type: 'enum', options: [{ value: 'open' }, { value: 'shipped' }] },
    (row) => (row % 5 ? 'shipped' : 'open'),
  ],
  ShipName: [{ type: 'string', maxLength: 40 }, (row) => `Company number ${row}`],
  ShipAddress: [
    { type: 'string' },
    (row) => (row % 4 ? `${row % 200} rue de l'Abbaye` : `"Rua do Paço, ${row % 200}"`),
  ],
  ShipCity: [{ type: 'string' }, (row) => CITIES[row % CITIES.length]],
};

function day(row) {
  return new Date(Date.UTC(2015, 0, 1 + (row % 3650))).toISOString().slice(0, 10);
}

function fileOf(length) {
  const lines = Array.from({ length }, (_, row) =>
    Object.values(COLUMNS)
      .map(([, cell]) => cell(row))
      .join(),
  );
  return new Blob([[Object.keys(COLUMNS).join(), ...lines].join('\r\n')]);
}

/** Medians of the time taken, the processor time, and the longest that other work had to wait. */
async function measure(work) {
  const runs = [];
  for (let run = 0; run <= RUNS; run++) {
    globalThis.gc?.();
    const [start, used] = [performance.now(), process.cpuUsage()];
    let [last, wait] = [start, 0];
    const tick = () => ([wait, last] = [Math.max(wait, performance.now() - last), performance.now()]);
    const timer = setInterval(tick);
    await work();
    clearInterval(timer);
    tick();
    const { user, system } = process.cpuUsage(used);
    // The first run warms up.
    if (run) runs.push({ ms: last - start, cpu: (user + system) / 1000, wait });
  }
  const median = (name) => Math.round(runs.map((each) => each[name]).sort((a, b) => a - b)[RUNS >> 1]);
  return { ms: median('ms'), cpu: median('cpu'), wait: median('wait') };
}

const properties = Object.fromEntries(Object.entries(COLUMNS).map(([name, [property]]) => [name, property]));
const store = createStore({ adapter: memory({ Orders: [] }), schema: { Orders: { key: ['OrderID'], properties } } });

function measurePreview(file, length) {
  return measure(async () => {
    const { rows, problems } = await previewImport(store, 'Orders', file);
    if (rows.length !== length || problems.length) throw new Error(`The preview is wrong: ${problems[0]?.text}`);
  });
}

const file = fileOf(100_000);
const text = await file.text();
const papa = await measure(() => Papa.parse(text));
const small = await measurePreview(file, 100_000);
const large = await measurePreview(fileOf(1_000_000), 1_000_000);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; medians of ${RUNS}`);
console.table({ 'Papa Parse, 100,000': papa, 'Preview, 100,000': small, 'Preview, 1,000,000': large });
for (const name of ['ms', 'cpu']) {
  const ratio = (a, b) => (a[name] / b[name]).toFixed(1);
  console.log(
    `${name}: ${ratio(small, papa)}× Papa Parse (at most 5×); ten times the rows take ${ratio(large, small)}× (at most 12×)`,
  );
}
