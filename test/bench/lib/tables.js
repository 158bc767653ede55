// Figures and Markdown tables.
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const medianOf = (samples, key) => median(samples.filter(Boolean).map((sample) => sample[key]));

export const problemOf = (samples) => samples.find((sample) => sample?.error)?.error;

export function figure(value) {
  const digits = value < 20 ? 1 : 0;
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export const verdict = (met) => (met === undefined ? '' : met ? 'yes' : '**no**');

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
