import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createStore, loadTexts, memory, registerTexts } from '../../src/entries/core.js';
import { exportRows, previewImport } from '../../src/entries/exchange.js';
import { formTexts } from '../../src/locale/en/form.js';

it('registers a language as soon as its entry point is imported', async () => {
  assert.equal(formTexts('it').save, 'Save');
  const { default: italian } = await import('../../src/entries/locales/it.js');
  assert.equal(formTexts('it').save, 'Salva');
  assert.equal(italian.form.save, 'Salva');
});

it('keeps an override that came before the translation', async () => {
  registerTexts('nl', { form: { save: 'Bewaren' } });
  await loadTexts('nl');
  assert.equal(formTexts('nl').save, 'Bewaren');
  assert.equal(formTexts('nl').delete, 'Verwijderen');
});

it('prefers a region to its language, in whatever order they were registered', async () => {
  registerTexts('pt-PT', { form: { save: 'Guardar' } });
  registerTexts('pt', { form: { save: 'Gravar', delete: 'Apagar' } });
  await loadTexts('pt-PT');
  const { save, delete: remove, undo } = formTexts('pt-PT');
  assert.deepEqual([save, remove, undo], ['Guardar', 'Apagar', 'Desfazer']);
  assert.equal(formTexts('pt-BR').save, 'Gravar');
});

it('falls back to English, text by text, in a language that is not shipped', async () => {
  registerTexts('sv', { form: { save: 'Spara' } });
  await loadTexts('sv');
  assert.equal(formTexts('sv').save, 'Spara');
  assert.equal(formTexts('sv').delete, 'Delete');
});

it('loads the language of an import or an export by itself', async () => {
  const store = createStore({ adapter: memory({ Notes: [{ id: 1, text: 'x'.repeat(40_000) }] }) });
  const { problems } = await previewImport(store, 'Notes', new Blob([]), { locale: 'de' });
  assert.equal(problems[0].text, 'Die Datei ist leer.');
  await assert.rejects(exportRows(store, 'Notes', {}, { format: 'xlsx', locale: 'fr' }), /Exportez en CSV/);
});
