import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { filtersTexts } from '../../../../locale/en/filters.js';
import { ADD, CLOSE, icon } from '../../../../renderers/ui/icons.js';
import { formatValue } from '../../../../schema/format.js';
import type { Grid } from '../../core/grid-core.js';
import { describeFilter, testLabel } from './describe-filter.js';
import {
  blankRule,
  operandCount,
  testsFor,
  type Field,
  type Rule,
  type RuleGroup,
  type RuleNode,
  type Test,
} from './rules.js';

const MAX_GROUP_DEPTH = 4;

export interface RulesEditor {
  readonly grid: Grid;
  readonly fields: readonly Field[];
  /** Whether groups may be added inside groups. */
  readonly nests: boolean;
  /** Renders again, then focuses what the selector finds last, if one is given. */
  update(focus?: string): void;
}

function dropDown(
  label: string,
  options: readonly (readonly [value: string, text: string])[],
  chosen: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<select class="input" aria-label=${label} @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}>
    ${options.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}</select>`;
}

function operandView({ grid }: RulesEditor, rule: Rule, index: number): TemplateResult {
  const { property } = rule.field;
  const texts = filtersTexts(grid.locale);
  const label = rule.test === 'between' ? [texts.from, texts.to][index]! : texts.value;
  const write = (text: string): void => {
    rule.texts[index] = text;
    rule.original = undefined;
  };
  const values =
    property.type === 'boolean'
      ? [true, false]
      : property.type === 'enum'
        ? property.options?.map((option) => option.value)
        : undefined;
  if (values) {
    const choices = ['', ...values.map((value) => formatValue(property, value, grid.locale))];
    return dropDown(
      label,
      choices.map((text) => [text, text]),
      rule.texts[index] ?? '',
      write,
    );
  }
  const example =
    property.type === 'date' || property.type === 'datetime'
      ? formatValue({ type: 'date' }, '2030-12-31', grid.locale)
      : label;
  return html`<input class="input" data-initial-focus autocomplete="off" aria-label=${label} placeholder=${example} aria-invalid=${rule.problem ? 'true' : nothing}
    .value=${live(rule.texts[index] ?? '')} @input=${(event: Event) => write((event.target as HTMLInputElement).value)}>`;
}

function ruleView(editor: RulesEditor, rule: Rule): TemplateResult {
  const { grid, fields } = editor;
  const { can } = grid.subject!;
  const texts = filtersTexts(grid.locale);
  const change = (to: Partial<Rule>): void => {
    Object.assign(rule, to, { original: undefined, problem: undefined });
    editor.update();
  };
  const tests = [...new Set([...testsFor(rule.field.property, can), rule.test])];
  const chooseField = (path: string): void =>
    change(
      blankRule(
        fields.find((field) => field.path === path)!,
        can,
      ),
    );
  return html`${
    fields.length > 1
      ? dropDown(
          texts.column,
          fields.map(({ path, label }) => [path, label]),
          rule.field.path,
          chooseField,
        )
      : nothing
  }
    ${dropDown(
      texts.test,
      tests.map((test) => [test, testLabel(test, rule.field.property, grid.locale)]),
      rule.test,
      (test) => change({ test: test as Test }),
    )}
    ${Array.from({ length: operandCount(rule.test) }, (_, index) => operandView(editor, rule, index))}`;
}

function removeButton(editor: RulesEditor, parent: RuleGroup, node: RuleNode): TemplateResult {
  const remove = (): void => {
    parent.children.splice(parent.children.indexOf(node), 1);
    editor.update('.rules-foot .button:first-child');
  };
  return html`<button type="button" class="button quiet square" aria-label=${filtersTexts(editor.grid.locale).removeCondition} @click=${remove}>${icon(CLOSE)}</button>`;
}

function childView(editor: RulesEditor, parent: RuleGroup, node: RuleNode, depth: number): TemplateResult {
  if (node.kind === 'group') return rulesView(editor, node, depth + 1, removeButton(editor, parent, node));
  const removable = parent.children.length > 1 || node.kind === 'opaque';
  return html`<div class="rule">
    ${node.kind === 'rule' ? ruleView(editor, node) : html`<span>${describeFilter(editor.grid, node.original)}</span>`}
    ${removable ? removeButton(editor, parent, node) : nothing}
    ${node.kind === 'rule' && node.problem ? html`<p class="problem" role="alert">${node.problem}</p>` : nothing}
  </div>`;
}

/** The editor of a group of conditions, and of the groups inside it. */
export function rulesView(editor: RulesEditor, group: RuleGroup, depth = 1, remove?: TemplateResult): TemplateResult {
  const { can } = editor.grid.subject!;
  const texts = filtersTexts(editor.grid.locale);
  const add = (node: RuleNode): void => {
    group.children.push(node);
    editor.update();
  };
  const rule = (): Rule => blankRule(editor.fields[0]!, can);
  const subgroup = (): RuleGroup => ({ kind: 'group', join: group.join === 'and' ? 'or' : 'and', children: [rule()] });
  const join = dropDown(
    texts.match,
    [
      ['and', texts.matchAll],
      ['or', texts.matchAny],
    ],
    group.join,
    (value) => (group.join = value as 'and' | 'or'),
  );
  return html`<div class="rules" role="group" aria-label=${texts.conditions}>
    ${remove || (can.or && group.children.length > 1) ? html`<div class="rules-head">${join}${remove}</div>` : nothing}
    ${repeat(
      group.children,
      (node) => node,
      (node) => childView(editor, group, node, depth),
    )}
    <div class="rules-foot">
      <button type="button" class="button quiet" @click=${() => add(rule())}>${icon(ADD)}${texts.addCondition}</button>
      ${
        editor.nests && can.or && depth < MAX_GROUP_DEPTH
          ? html`<button type="button" class="button quiet" @click=${() => add(subgroup())}>${icon(ADD)}${texts.addGroup}</button>`
          : nothing
      }
    </div>
  </div>`;
}
