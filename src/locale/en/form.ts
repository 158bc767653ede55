import { plural } from '../plural.js';
import { defineTexts } from '../registry.js';

export const formTexts = defineTexts('form', {
  save: 'Save',
  delete: 'Delete',
  discard: 'Discard changes',
  undo: 'Undo',
  redo: 'Redo',
  unsaved: 'Unsaved changes',
  saving: 'Saving…',
  uploading: 'Uploading',
  saved: 'Saved',
  deleted: 'This record has been deleted.',
  confirmDelete: 'Delete this record? This cannot be undone.',
  problems: plural('en', { one: 'There is a problem', other: 'There are # problems' }),
  leaveTitle: 'Discard unsaved changes?',
  leaveText: 'What you changed in this form has not been saved.',
  keepEditing: 'Keep editing',
  conflictTitle: 'Someone else changed this record',
  conflictText: 'Choose which value to keep, then save again.',
  keepMine: 'Keep mine',
  keepTheirs: 'Keep theirs',
  empty: '(empty)',
  saveAsNew: 'Save as a new record',
  useStored: (title: string): string => `Use the stored record ${title}`,
  sendAgain: 'Send again',
  signedOut: 'You are signed out. Your changes are still here; sign in to save them.',
});
