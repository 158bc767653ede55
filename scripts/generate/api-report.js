// The public API as one page, so that any change to it shows in review.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { entryPoints, root } from '../package-layout.js';

const code = (text) => `\`${text.replace(/\s+/g, ' ')}\``;
const list = (title, items) => (items.length ? [`${title}:\n\n${items.map((item) => `- ${item}`).join('\n')}`] : []);
const section = (title, blocks) => [`### ${code(title)}`, ...blocks].join('\n\n');

function isPublicMember(member) {
  const [declaration] = member.declarations ?? [];
  return (
    declaration &&
    !declaration.getSourceFile().fileName.includes('/node_modules/') &&
    !/^(#|__[@#])/.test(member.name) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !member.getJsDocTags().some(({ name }) => name === 'internal')
  );
}

function entrySections(elements) {
  const entries = entryPoints();
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(
    entries.map(({ source }) => source),
    options,
  );
  const checker = program.getTypeChecker();
  // An element's members have a section of their own, and other members are listed where their owner first appears.
  const described = new Set();
  const isElement = ({ name }) => elements.some((element) => element.name === name);

  function describe(exported) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const hasMembers = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    if (!hasMembers || isElement(symbol) || described.has(symbol)) return code(exported.name);
    described.add(symbol);
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublicMember);
    return `${code(exported.name)}: ${members
      .map(({ name }) => name)
      .sort()
      .join(', ')}`;
  }

  return entries.map(({ name, source }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(source));
    const exports = checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
    const values = new Set(
      checker
        .getTypeOfSymbol(module)
        .getProperties()
        .map((value) => value.name),
    );
    const isValue = (exported) => values.has(exported.name);
    const blocks = [
      ...list('Values', exports.filter(isValue).map(describe)),
      ...list('Types', exports.filter((exported) => !isValue(exported)).map(describe)),
    ];
    return section(name, blocks.length ? blocks : ['Exports nothing.']);
  });
}

function elementSection(element) {
  const names = (items) => items.map(({ name }) => (name ? code(name) : 'the default slot'));
  const typed = ({ name, type, readonly, optional }) =>
    `${readonly ? 'readonly ' : ''}${name}${optional ? '?' : ''}${type ? `: ${type.text.replace('undefined | undefined', 'undefined')}` : ''}`;
  const signature = ({ name, parameters = [], return: result }) =>
    `${name}(${parameters.map(typed).join(', ')}): ${result?.type?.text ?? 'void'}`;
  return section(`<${element.tagName}>`, [
    ...list('Attributes', names(element.attributes)),
    ...list('Properties', element.properties.map(typed).map(code)),
    ...list('Methods', element.methods.map(signature).map(code)),
    ...list('Events', element.events.map(typed).map(code)),
    ...list('Slots', names(element.slots)),
    ...list('Parts', names(element.cssParts)),
    ...list('States', names(element.cssStates)),
    ...list('Tokens', names(element.cssProperties)),
  ]);
}

function sharedTokens() {
  const theme = readFileSync(join(root, 'src/renderers/ui/theme.styles.ts'), 'utf8');
  return [...new Set(theme.match(/--gw-[a-z-]+/g))].sort().map(code);
}

export async function apiReport(elements) {
  const page = [
    '# API report',
    'Everything that is public. `npm run generate` writes this page, and CI fails when it is out of date.',
    '## Entry points',
    ...entrySections(elements),
    '## Elements',
    ...list('Tokens that every element reads', sharedTokens()),
    ...elements.map(elementSection),
  ];
  const filepath = join(root, 'docs/api-report.md');
  return format(page.join('\n\n'), { ...(await resolveConfig(filepath)), filepath });
}
