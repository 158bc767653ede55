import assert from 'node:assert/strict';
import { it } from 'node:test';
import { loadTexts, registerTexts } from '../../src/entries/core.js';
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
