// For node:test: a line for each file, every failure and skip in full, and the closing count.
import { relative } from 'node:path';
import { inspect } from 'node:util';

export default async function* report(events) {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for await (const { type, data } of events) {
    if (type === 'test:stderr' || type === 'test:stdout') yield data.message;
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const { name, skip, details, nesting } = data;
    const where = data.file ? relative(process.cwd(), data.file) : '';
    if (skip) {
      counts.skipped++;
      yield `skipped  ${name}: ${skip}\n`;
    } else if (type === 'test:fail' && details.error?.failureType !== 'subtestsFailed') {
      counts.failed++;
      yield `FAILED   ${name} (${where})\n${inspect(details.error?.cause ?? details.error, { depth: 4 })}\n`;
    } else if (type === 'test:pass') {
      if (details.type !== 'suite') counts.passed++;
      if (!nesting && details.duration_ms > 2000)
        yield `ok       ${name} (${Math.round(details.duration_ms / 1000)} s)\n`;
    }
  }
  yield `node: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped\n`;
}
