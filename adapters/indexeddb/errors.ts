import { DataError, messageOf } from '../../src/schema/data-error.js';

/** A failure of the browser's storage as a `DataError`. */
export function storageError(error: unknown): DataError {
  if (error instanceof DataError) return error;
  const { name } = Object(error) as { name?: string };
  const details = { cause: error };
  if (name === 'QuotaExceededError')
    return new DataError('limit', 'There is no room left on this device, so nothing was stored.', details);
  if (name === 'SecurityError')
    return new DataError('forbidden', 'The browser does not let this page store data.', details);
  if (name === 'DataCloneError')
    return new DataError('validation', `A value cannot be stored: ${messageOf(error)}`, details);
  if (name === 'UnknownError' && messageOf(error).includes('Blob/File'))
    return new DataError('forbidden', 'The browser cannot store files here. Is this a private window?', details);
  return new DataError('server', messageOf(error), details);
}

/** Rolls a transaction back, unless the browser already has. */
export function rollBack(transaction: { abort(): void }): void {
  try {
    transaction.abort();
  } catch {
    // It had ended.
  }
}

export function invalid(path: string | undefined, text: string): DataError {
  return new DataError('validation', text, { issues: [{ path, text }] });
}
