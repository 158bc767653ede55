import { messageOf } from '../schema/data-error.js';
import type { Rule } from './types.js';

export function ruleName({ owner, kind, path }: Rule): string {
  return `${owner}.${kind}(${path && `'${path}'`})`;
}

/** A rule threw, went in a circle, or cannot work as it is declared. */
export class RuleError extends Error {
  override readonly name = 'RuleError';

  constructor(rule: Rule, problem: string, cause?: unknown) {
    super(`The rule ${ruleName(rule)} ${problem}`, { cause });
  }
}

/** Names the rule that threw, unless the error already names the one further in that began it. */
export function blame(rule: Rule, error: unknown): RuleError {
  return error instanceof RuleError ? error : new RuleError(rule, `failed: ${messageOf(error)}`, error);
}
