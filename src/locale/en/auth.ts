import { defineTexts } from '../registry.js';

export const authTexts = defineTexts('auth', {
  signOut: 'Sign out',
  signedInAs: 'Signed in as',
  userName: 'User name',
  password: 'Password',
  expired: 'Your session has ended. Sign in again to go on.',
  unreachable: 'The sign-in service cannot be reached. Try again in a moment.',
  denied: 'Access was not granted, so you are not signed in.',
  unknownState: 'This sign-in is out of date or was started elsewhere. Please sign in again.',
  popupBlocked: 'The browser blocked the sign-in window. Allow pop-ups for this site, then try again.',
  wrongPassword: 'The user name or the password is wrong.',
  failed: (cause: string): string => `Signing in failed: ${cause}`,
  signedOutHereOnly: 'You are signed out here, but the sign-in service could not be told.',
  signInFirst: 'Please sign in first.',
  mayNotRead: 'You may not see this.',
  mayNotCreate: 'You may not add this.',
  mayNotUpdate: 'You may not change this.',
  mayNotDelete: 'You may not delete this.',
});
