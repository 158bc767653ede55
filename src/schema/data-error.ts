export type DataErrorKind =
  | 'network'
  | 'timeout'
  | 'unauthorized'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'validation'
  | 'unsupported'
  | 'invalid-response'
  | 'limit'
  | 'server';

/** One complaint about a record. Without a path it concerns the whole record. */
export interface Issue {
  readonly path?: string;
  readonly text: string;
}

export interface DataErrorDetails {
  /** The HTTP status, where there was one. */
  readonly status?: number;
  readonly issues?: readonly Issue[];
  readonly cause?: unknown;
}

/** Every failure of a read or a write. */
export class DataError extends Error {
  override readonly name = 'DataError';
  readonly kind: DataErrorKind;
  readonly status: number | undefined;
  readonly issues: readonly Issue[];

  constructor(kind: DataErrorKind, message: string, details: DataErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.kind = kind;
    this.status = details.status;
    this.issues = details.issues ?? [];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toDataError(error: unknown, kind: DataErrorKind = 'server'): DataError {
  return error instanceof DataError ? error : new DataError(kind, messageOf(error), { cause: error });
}
