import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { Row } from '../../../src/schema/types.js';

type Entry = readonly [name: string, value: unknown];

const FACETS = ['MaxLength', 'Precision', 'Scale', 'DefaultValue', 'BaseType', 'Partner', 'UnderlyingType', 'Alias'];
const FLAGS = ['Abstract', 'HasStream', 'IsFlags', 'IsBound', 'ContainsTarget'];
const TEXT_EXPRESSIONS =
  /^(String|Int|Decimal|Float|Date|DateTimeOffset|TimeOfDay|Duration|Guid|(Annotation|NavigationProperty|Property)Path)$/;

function tagOf(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(':') + 1);
}

function childrenOf(element: XmlElement | undefined, ...tags: string[]): XmlElement[] {
  return (element?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!tags.length || tags.includes(tagOf(child))),
  );
}

function constant(kind: string, text: string): unknown {
  if (kind === 'Bool') return text.trim() === 'true';
  if (kind === 'Path') return { $Path: text.trim() };
  if (kind === 'EnumMember') return text.trim().replace(/\S*\//g, '').replace(/\s+/g, ',');
  return TEXT_EXPRESSIONS.test(kind) ? text.trim() : undefined;
}

function expression(element: XmlElement): unknown {
  const tag = tagOf(element);
  if (tag === 'Collection') return childrenOf(element).map(expression);
  if (tag !== 'Record') return constant(tag, element.text) ?? {};
  const values = childrenOf(element, 'PropertyValue').map((each): Entry => [each.attributes.Property!, valueOf(each)]);
  return Object.fromEntries([...values, ...annotationsOf(element)]);
}

/** The value of an annotation or of a record's property. One that gives none is a tag, which means true. */
function valueOf(element: XmlElement): unknown {
  const inline = Object.entries(element.attributes).map(([kind, text]) => constant(kind, text));
  const nested = childrenOf(element).find((child) => tagOf(child) !== 'Annotation');
  return inline.find((value) => value !== undefined) ?? (nested ? expression(nested) : true);
}

function annotationsOf(element: XmlElement, prefix = ''): Entry[] {
  return childrenOf(element, 'Annotation').flatMap((annotation) => {
    const { Term, Qualifier = element.attributes.Qualifier } = annotation.attributes;
    const name = `${prefix}@${Term}${Qualifier ? `#${Qualifier}` : ''}`;
    return [[name, valueOf(annotation)], ...annotationsOf(annotation, name)];
  });
}

function pairs(element: XmlElement, tag: string, name: string, value: string): Row {
  return Object.fromEntries(childrenOf(element, tag).map(({ attributes }) => [attributes[name], attributes[value]]));
}

function partsOf(element: XmlElement): Entry[] {
  const named = (child: XmlElement): Entry => [child.attributes.Name!, convert(child)];
  switch (tagOf(element)) {
    case 'EnumType':
      return childrenOf(element, 'Member').flatMap((member, index) => {
        const { Name = '', Value = index } = member.attributes;
        return [[Name, Number(Value)], ...annotationsOf(member, Name)];
      });
    case 'NavigationProperty':
      return [
        ['$ReferentialConstraint', pairs(element, 'ReferentialConstraint', 'Property', 'ReferencedProperty')],
        ['$OnDelete', childrenOf(element, 'OnDelete')[0]?.attributes.Action],
      ];
    case 'EntitySet':
      return [
        ['$Collection', true],
        ['$NavigationPropertyBinding', pairs(element, 'NavigationPropertyBinding', 'Path', 'Target')],
      ];
    case 'Action':
      return [
        [
          '$Parameter',
          childrenOf(element, 'Parameter').map((each) => ({ ...convert(each), $Name: each.attributes.Name })),
        ],
      ];
    default: {
      const key = childrenOf(childrenOf(element, 'Key')[0]).map((part) => part.attributes.Name);
      const members = childrenOf(element, 'Property', 'NavigationProperty', 'EntitySet', 'Singleton').map(named);
      return key.length ? [['$Key', key], ...members] : members;
    }
  }
}

function convert(element: XmlElement): Row {
  const { attributes } = element;
  const type = attributes.Type ?? attributes.EntityType;
  const item = /^Collection\((.*)\)$/.exec(type ?? '')?.[1];
  return Object.fromEntries([
    ['$Kind', tagOf(element)],
    ['$Type', item ?? type],
    ['$Collection', item !== undefined],
    ['$Nullable', attributes.Nullable !== 'false'],
    ...FACETS.map((name): Entry => [`$${name}`, attributes[name]]),
    ...FLAGS.map((name): Entry => [`$${name}`, attributes[name] === 'true']),
    ...partsOf(element),
    ...annotationsOf(element),
  ]);
}

function convertSchema(schema: XmlElement): Row {
  const types = childrenOf(schema, 'EntityType', 'ComplexType', 'EnumType', 'TypeDefinition', 'EntityContainer');
  const actions = new Map<string, Row[]>();
  for (const action of childrenOf(schema, 'Action')) {
    actions.set(action.attributes.Name!, [...(actions.get(action.attributes.Name!) ?? []), convert(action)]);
  }
  const annotations = new Map<string, Row>();
  for (const group of childrenOf(schema, 'Annotations')) {
    const target = group.attributes.Target!;
    annotations.set(target, { ...annotations.get(target), ...Object.fromEntries(annotationsOf(group)) });
  }
  return {
    ...Object.fromEntries([...actions, ...types.map((type): Entry => [type.attributes.Name!, convert(type)])]),
    $Alias: schema.attributes.Alias,
    $Annotations: Object.fromEntries(annotations),
  };
}

/** CSDL's XML form as its JSON form, as far as the adapter reads it; `undefined` for other XML. */
export function fromXml(text: string): Row | undefined {
  const { root } = parseXml(text.trim());
  if (!root || tagOf(root) !== 'Edmx') return undefined;
  const [services] = childrenOf(root, 'DataServices');
  const includes = childrenOf(root, 'Reference').flatMap((reference) => childrenOf(reference, 'Include'));
  // Before version 4, the envelope always said 1.0 and the protocol's version stood here.
  const older = Object.entries(services?.attributes ?? {}).find(([name]) => name.endsWith(':DataServiceVersion'));
  return {
    ...Object.fromEntries(
      childrenOf(services, 'Schema').map((each) => [each.attributes.Namespace, convertSchema(each)]),
    ),
    $Version: older?.[1] ?? root.attributes.Version,
    $Reference: {
      all: {
        $Include: includes.map(({ attributes }) => ({ $Namespace: attributes.Namespace, $Alias: attributes.Alias })),
      },
    },
  };
}
