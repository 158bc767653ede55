import { defineTexts } from '../registry.js';

export const commonTexts = defineTexts('common', {
  yes: 'Yes',
  no: 'No',
  file: 'File',
  loading: 'Loading…',
  retry: 'Retry',
  cancel: 'Cancel',
  close: 'Close',
  signIn: 'Sign in',
  protected: 'Protected',
  networkError: 'The server cannot be reached',
  timeoutError: 'The server took too long',
  unauthorizedError: 'Please sign in',
  forbiddenError: 'You do not have access',
  notFoundError: 'Not found',
  otherError: 'The data could not be loaded',
});
