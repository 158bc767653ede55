import { defineTexts } from '../registry.js';

/** What to say about a save or a deletion that did not go through. */
export const savingTexts = defineTexts('saving', {
  unreachable: 'The server cannot be reached. Your changes are kept, so you can try again.',
  timeout: 'The server took too long. Your changes are kept, so you can try again.',
  unauthorized: 'Sign in, then try again. Your changes are kept.',
  forbidden: (reason: string): string => `You are not allowed to do this. ${reason}`,
  unanswered: 'The server did not answer, so this may or may not have been stored. Trying again checks first.',
  maybeCreated: 'This record may already have been stored. Check that, then choose whether to send it again.',
  partlyStored: 'Some of the changes were stored. Trying again sends only the rest.',
  skipped: 'Not saved, because another record could not be saved.',
  conflict: (theirs: string): string => `Someone else changed this to “${theirs}”. Choose which value to keep.`,
  conflictCleared: 'Someone else cleared this. Choose which value to keep.',
  keepsChanging: 'Someone else keeps changing this record. Try again in a moment.',
  deletedMeanwhile: 'Someone else deleted this record. What you entered is kept here.',
  changedBeforeDeletion: (title: string): string => `Someone else changed ${title}, so it was not deleted.`,
  notFound: 'This record no longer exists.',
  notDeletable: 'This record cannot be deleted.',
  restricted: (title: string, related: string): string => `${title} cannot be deleted while it has ${related}.`,
  uploadFailed: (cause: string): string => `The file could not be uploaded. ${cause}`,
  fileNotRemoved: (cause: string): string => `A file that is no longer used could not be removed. ${cause}`,
});
