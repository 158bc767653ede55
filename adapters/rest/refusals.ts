import { DataError, type DataErrorKind, type Issue } from '../../src/schema/data-error.js';
import { foldName } from '../../src/schema/labels.js';
import { isRow } from '../../src/schema/paths.js';
import type { Property } from '../../src/schema/types.js';
import { errorFromReply } from '../http/errors.js';
import type { Reply } from '../http/reply.js';
import { tryJson } from './envelope.js';
import type { Scope } from './preset.js';

type Properties = Readonly<Record<string, Property>>;

/** How Fastify's validation and PostgreSQL name a field inside a sentence. */
const FIELD_IN_TEXT = [/^body\/(\S+) /, /required property '([^']+)'/, /column "([^"]+)"/, /Key \("?([^)",]+)"?\)=/];

/** A path in the schema's spelling, as far as it leads through known properties. */
function knownPath(properties: Properties | undefined, path: string): string | undefined {
  const [first = '', ...rest] = path.split(/[./]/);
  const names = Object.keys(properties ?? {});
  const wanted = first.replace(/\[.*/, '');
  const name = names.includes(wanted) ? wanted : names.find((each) => foldName(each) === foldName(wanted));
  const inner = name && rest.length ? knownPath(properties![name]!.properties, rest.join('.')) : undefined;
  return inner ? `${name}.${inner}` : name;
}

function placed(issue: Issue, { definition: { properties } }: Scope): Issue {
  if (!issue.path) return issue;
  // ASP.NET may put the name of the handler's parameter first.
  const path = knownPath(properties, issue.path) ?? knownPath(properties, issue.path.replace(/^[^.]*\./, ''));
  return { ...issue, path: path ?? issue.path };
}

/** Services that pass PostgreSQL's errors on often do so with status 500. Its code says whose fault they are. */
function kindOfSqlState(code: unknown): DataErrorKind | undefined {
  if (code === '23505') return 'conflict';
  return typeof code === 'string' && /^2[23][\dA-Z]{3}$/.test(code) ? 'validation' : undefined;
}

function constrainedColumn(text: string, { entity, definition }: Scope): string | undefined {
  const constraint = /constraint "([^"]+)_(?:key|fkey|check)"/.exec(text)?.[1];
  const names = constraint ? Object.keys(definition.properties) : [];
  return names.find((name) => foldName(entity + name) === foldName(constraint!));
}

/** The error for a refusal, with each complaint on the property that it concerns. */
export function explainRefusal(reply: Reply, scope: Scope, read: boolean): DataError {
  const error = errorFromReply(reply);
  if (read) return error;
  const body = tryJson(reply);
  const { code, message, details } = isRow(body) ? body : {};
  const sqlKind = kindOfSqlState(code);
  const text = sqlKind && typeof message === 'string' ? message : error.message;
  const kind = sqlKind ?? error.kind;
  let issues = error.issues.map((issue) => placed(issue, scope));
  if (!issues.length && (kind === 'validation' || kind === 'conflict')) {
    const said = `${text} ${typeof details === 'string' ? details : ''}`;
    const named = FIELD_IN_TEXT.map((pattern) => pattern.exec(said)?.[1]).find(Boolean);
    const path = named ? knownPath(scope.definition.properties, named) : constrainedColumn(said, scope);
    issues = path ? [{ path, text: text.replace(/^body(\/\S+)? /, '') }] : [];
  }
  return new DataError(kind, text, { status: reply.status, issues });
}
