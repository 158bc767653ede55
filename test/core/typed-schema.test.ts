import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));

it('a typed schema rejects wrong names and values, and its store is also a plain Store', () => {
  const { config } = ts.readConfigFile(fileAt('../../tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, fileAt('../..'));
  const sample = fileAt('typed-schema.sample.ts');
  const program = ts.createProgram([sample], options);
  const source = program.getSourceFile(sample);
  const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  assert.equal(ts.formatDiagnostics(faults, ts.createCompilerHost(options)), '');
});
