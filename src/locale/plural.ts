type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** Makes a text that follows a language's plural rules. `#` in a form stands for the count. */
export function plural(language: string, forms: PluralForms): (count: number) => string {
  let rules: Intl.PluralRules | undefined;
  let numbers: Intl.NumberFormat | undefined;
  return (count) => {
    rules ??= new Intl.PluralRules(language);
    numbers ??= new Intl.NumberFormat(language);
    return (forms[rules.select(count)] ?? forms.other).replace('#', numbers.format(count));
  };
}
