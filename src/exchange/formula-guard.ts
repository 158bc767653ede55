// A spreadsheet runs a cell that starts like a formula. An apostrophe in front keeps it text. Text that already starts
// with apostrophes and then a formula gets one more, so that taking one away always restores the original.
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text);
}

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
