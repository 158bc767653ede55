import { expect } from 'chai';

const WCAG_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export async function expectAccessible(element) {
  const { default: axe } = await import('axe-core');
  const { violations } = await axe.run(element, { runOnly: WCAG_AA });
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`),
  );
  expect(found, found.join('\n')).to.be.empty;
}
