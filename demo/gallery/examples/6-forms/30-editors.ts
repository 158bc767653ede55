/*
 * Every editor
 * An editor and a viewer for each type and data type. Numbers and dates are read as your locale writes them, and
 * text that cannot be read stays in its field with a message.
 * @standalone
 */
import { createStore, html, memory, type GwForm, type Property, type RenderResult } from 'gridwright';

const text: Property = { type: 'string' };
const options = ['Small', 'Medium', 'Large'].map((value) => ({ value }));
const refined = (dataType: string): Property => ({ type: 'string', dataType });

const fields: Record<string, Record<string, [Property, unknown]>> = {
  Text: {
    Name: [{ ...text, required: true, maxLength: 40 }, 'Espresso machine'],
    Email: [refined('email'), 'sales@example.com'],
    Phone: [refined('phone'), '+44 20 7946 0000'],
    Website: [refined('url'), 'https://example.com'],
    Password: [refined('password'), 'open sesame'],
    Identifier: [{ type: 'uuid' }, '0190c3a2-7b1e-7c3d-9f4a-5e6b7c8d9e0f'],
    Notes: [refined('multiline'), 'Descale monthly.\nKeep the receipt.'],
  },
  Numbers: {
    Integer: [{ type: 'integer', min: 0, tooltip: 'Zero or more' }, 1200],
    Number: [{ type: 'number' }, 9.81],
    Decimal: [{ type: 'decimal', scale: 4 }, '1234.5678'],
    BigInteger: [{ type: 'bigint' }, '9007199254740993'],
    Price: [{ type: 'decimal', scale: 2, dataType: 'currency', currency: 'EUR' }, '649.9'],
    Discount: [{ type: 'decimal', dataType: 'percent' }, '0.125'],
  },
  Time: {
    Date: [{ type: 'date' }, '2030-03-14'],
    Time: [{ type: 'time' }, '09:30:00'],
    DateAndTime: [{ type: 'datetime' }, '2030-03-14T09:30:00Z'],
    Duration: [{ type: 'duration' }, 'PT1H30M'],
    Month: [refined('month'), '2030-03'],
    Week: [refined('week'), '2030-W11'],
  },
  Choices: {
    Size: [{ type: 'enum', options }, 'Medium'],
    InStock: [{ type: 'boolean', required: true }, true],
    Approved: [{ type: 'boolean' }, null],
    Shop: [{ type: 'boolean', dataType: 'toggle', onLabel: 'Listed', offLabel: 'Hidden' }, true],
    Colour: [refined('color'), '#3b55d9'],
  },
  Structures: {
    Address: [
      {
        type: 'object',
        dataType: 'address',
        properties: { Street: text, PostalCode: text, City: text, Country: text },
      },
      { Street: 'Hamngatan 5', PostalCode: '903 26', City: 'Umeå', Country: 'Sweden' },
    ],
    Tags: [{ type: 'list', items: text }, ['kitchen', 'coffee']],
    Settings: [{ type: 'json' }, { bar: 9 }],
    Photo: [{ type: 'binary', dataType: 'image', maxSize: 2_000_000 }, null],
    Manuals: [{ type: 'list', dataType: 'file', items: { type: 'binary' }, accept: '.pdf' }, null],
  },
};

const all = Object.values(fields).flatMap((group) => Object.entries(group));
const store = createStore({
  adapter: memory({ Samples: [{ id: 1, ...Object.fromEntries(all.map(([name, [, value]]) => [name, value])) }] }),
  schema: {
    Samples: {
      key: ['id'],
      properties: {
        id: { type: 'integer', hidden: true },
        ...Object.fromEntries(all.map(([name, [property]]) => [name, property])),
      },
      groups: Object.fromEntries(Object.entries(fields).map(([name, group]) => [name, Object.keys(group)])),
    },
  },
});

function setMode(event: Event): void {
  document.querySelector('gw-form')!.mode = (event.target as HTMLSelectElement).value as GwForm['mode'];
}

export default (): RenderResult => html`
  <div class="controls">
    <label>Mode <select @change=${setMode}><option value="edit">Edit</option><option value="view">View</option></select></label>
  </div>
  <gw-form .store=${store} entity="Samples" key="1"></gw-form>
`;
