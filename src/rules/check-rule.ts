import { messageOf } from '../schema/data-error.js';
import { entityOf, isRelation, own, resolvePath, type PathStep } from '../schema/paths.js';
import type { Schema } from '../schema/types.js';
import { RuleError } from './rule-error.js';
import type { Rule, RuleKind } from './types.js';

const NEEDS_NO_PATH: readonly RuleKind[] = [
  'readOnly',
  'onCreated',
  'onPreSave',
  'validateOnSave',
  'onDeleting',
  'onDeleted',
];
const MAY_NAME_UNDECLARED: readonly RuleKind[] = ['compute', 'hidden', 'validateOnSave'];
const MAY_FOLLOW_RELATIONS: readonly RuleKind[] = ['readOnly', 'required', 'hidden', 'validateOnSave'];

function checkAggregate(schema: Schema, rule: Rule): string | undefined {
  const { op, path } = rule.aggregate!;
  const [name = '', ...rest] = path.split('.');
  const { property } = resolvePath(schema, rule.owner, name)[0]!;
  if (property.type !== 'collection') return `needs a collection, and ${name} is not one.`;
  if (property.paged) return `needs a collection that is loaded whole, and ${name} is paged.`;
  return op === 'count' || rest.length ? undefined : `needs a path through the collection, such as ${name}.Amount.`;
}

function checkTarget({ kind, path }: Rule, steps: readonly PathStep[]): string | undefined {
  const { property } = steps.at(-1)!;
  const relation = steps.slice(0, -1).find((step) => isRelation(step.property))?.property;
  if (relation && !MAY_FOLLOW_RELATIONS.includes(kind)) return `belongs to the rules of ${relation.entity}.`;
  if (kind === 'compute' && (steps.length > 1 || isRelation(property))) return 'can compute only a value of its own.';
  if (kind === 'stateMachine' && (property.type === 'collection' || (property.foreignKey?.length ?? 0) > 1)) {
    return 'needs a property that holds one value.';
  }
  if (kind === 'autoCorrect' && isRelation(property)) return 'needs a value, such as the foreign key.';
  if (['validate', 'onChanged', 'default'].includes(kind) && (property.type === 'collection' || property.inverse)) {
    return `needs a value or a reference with its foreign key here, and ${path} is neither.`;
  }
  if (kind !== 'onCollectionChanged') return undefined;
  if (property.type !== 'collection') return `needs a collection, and ${path} is not one.`;
  return property.paged ? `needs a collection that is loaded whole, and ${path} is paged.` : undefined;
}

function problemOf(schema: Schema, rule: Rule): string | undefined {
  const { kind, owner, path, machine, aggregate } = rule;
  const { properties } = entityOf(schema, owner);
  if (!path) return NEEDS_NO_PATH.includes(kind) ? undefined : 'needs a path.';
  if (kind === 'stateMachine' && (machine?.start == null || !Array.isArray(machine.transitions))) {
    return 'needs a start state and a list of transitions.';
  }
  const undeclared = MAY_NAME_UNDECLARED.includes(kind) && !path.includes('.') && !own(properties, path);
  return (
    (aggregate && checkAggregate(schema, rule)) ??
    (undeclared ? undefined : checkTarget(rule, resolvePath(schema, owner, path)))
  );
}

/** Throws if an entity's rule does not fit the schema, so that a misspelt path is not a rule that never runs. */
export function checkRule(schema: Schema, rule: Rule): void {
  let problem: string | undefined;
  try {
    problem = problemOf(schema, rule);
  } catch (error) {
    problem = `does not fit the schema. ${messageOf(error)}`;
  }
  if (problem) throw new RuleError(rule, problem);
}
