import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { describe, it } from 'node:test';
import { loadTexts } from '../../src/locale/load.js';

const LANGUAGES = ['ar', 'de', 'es', 'fr', 'he', 'it', 'ja', 'ko', 'nl', 'pl', 'pt', 'ru', 'tr', 'zh'];
/** Each fits as a number and as a text, and no language spells it out. */
const ARGUMENTS = [417, 528, 639];

function modulesIn(folder) {
  const files = readdirSync(new URL(`../../src/${folder}`, import.meta.url));
  return files.filter((file) => file.endsWith('.ts')).map((file) => file.slice(0, -3));
}

const lookups = {};
for (const area of modulesIn('locale/en'))
  lookups[area] = (await import(`../../src/locale/en/${area}.js`))[`${area}Texts`];

const english = Object.entries(lookups).flatMap(([area, lookup]) =>
  Object.entries(lookup('en')).map(([name, text]) => ({ area, name, text, id: `${area}.${name}` })),
);

const dictionaries = {};
for (const language of LANGUAGES)
  dictionaries[language] = (await import(`../../src/locale/translations/${language}.js`)).default;

const say = (text) => (typeof text === 'function' ? text(...ARGUMENTS) : text);

it('has a dictionary and an entry point for each language, and no others', () => {
  assert.deepEqual(modulesIn('locale/translations').sort(), LANGUAGES);
  assert.deepEqual(modulesIn('entries/locales').sort(), LANGUAGES);
});

for (const language of LANGUAGES) {
  describe(language, () => {
    const dictionary = dictionaries[language];

    it('has every English text and no other', () => {
      const translated = Object.entries(dictionary).flatMap(([area, texts]) =>
        Object.entries(texts).map(([name, text]) => `${area}.${name} ${typeof text}`),
      );
      assert.deepEqual(translated.sort(), english.map(({ id, text }) => `${id} ${typeof text}`).sort());
    });

    it('keeps every argument', () => {
      const kept = (text) => ARGUMENTS.filter((each) => say(text).includes(String(each)));
      for (const { area, name, text, id } of english)
        assert.deepEqual(kept(dictionary[area][name]), kept(text), `${id}: ${say(dictionary[area][name])}`);
    });

    it('leaves no text blank, no count unfilled and no sentence in English', () => {
      for (const { area, name, text, id } of english) {
        const translated = say(dictionary[area][name]);
        assert.match(translated, /\S/, id);
        assert.doesNotMatch(translated, /#(?!1a73e8)|undefined|NaN/, id);
        if (/[a-z]{3} [a-z]{3}/.test(say(text))) assert.notEqual(translated, say(text), id);
      }
    });

    it('loads on demand, and serves its regions too', async () => {
      assert.equal(lookups.form(`${language}-CH`).save, 'Save');
      await loadTexts(`${language}-CH`);
      assert.equal(lookups.form(`${language}-CH`).save, dictionary.form.save);
    });
  });
}

describe('plural forms', () => {
  const ROW_COUNTS = {
    de: { 0: '0 Zeilen', 1: '1 Zeile', 12345: '12.345 Zeilen' },
    fr: { 0: '0 ligne', 1: '1 ligne', 2: '2 lignes', 1000000: '1 000 000 lignes' },
    es: { 0: '0 filas', 1: '1 fila', 2: '2 filas' },
    pt: { 1: '1 linha', 2: '2 linhas' },
    it: { 0: '0 righe', 1: '1 riga', 2: '2 righe' },
    nl: { 0: '0 rijen', 1: '1 rij', 2: '2 rijen' },
    pl: { 1: '1 wiersz', 2: '2 wiersze', 5: '5 wierszy', 12: '12 wierszy', 21: '21 wierszy', 22: '22 wiersze' },
    ru: { 0: '0 строк', 1: '1 строка', 3: '3 строки', 11: '11 строк', 21: '21 строка', 104: '104 строки' },
    tr: { 1: '1 satır', 2: '2 satır' },
    ja: { 1: '1件', 12345: '12,345件' },
    ko: { 1: '1개 행', 2: '2개 행' },
    zh: { 1: '1 行', 2: '2 行' },
    ar: { 0: '0 صف', 1: 'صف واحد', 2: 'صفان', 3: '3 صفوف', 11: '11 صفًا', 100: '100 صف', 103: '103 صفوف' },
    he: { 1: 'שורה אחת', 2: 'שתי שורות', 3: '3 שורות', 20: '20 שורות' },
  };

  for (const language of LANGUAGES) {
    it(`count rows in ${language}`, () => {
      for (const [count, expected] of Object.entries(ROW_COUNTS[language]))
        assert.equal(dictionaries[language].grid.rowCount(Number(count)).replace(/\s/g, ' '), expected);
    });
  }

  it('show the count wherever the form for one serves other numbers too', () => {
    for (const [language, count] of Object.entries({ ru: 21, fr: 0, pt: 0 })) {
      for (const { area, name, text, id } of english) {
        if (typeof text !== 'function' || text.length !== 1) continue;
        assert.ok(dictionaries[language][area][name](count).includes(String(count)), `${language} ${id}`);
      }
    }
  });
});
