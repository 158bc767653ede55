import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { connect, offline } from './support.js';

const csdl = (types, sets) => `<edmx:Edmx Version="4.01" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
  <edmx:Reference Uri="v"><edmx:Include Namespace="Org.OData.Validation.V1" Alias="V"/></edmx:Reference>
  <edmx:DataServices><Schema Namespace="My.Shop" Alias="S">${types}<EntityContainer Name="C">${sets}</EntityContainer></Schema></edmx:DataServices>
</edmx:Edmx>`;
const ID = '<Key><PropertyRef Name="Id"/></Key><Property Name="Id" Type="Edm.Int32" Nullable="false"/>';
const item = (members, types = '') =>
  csdl(`<EntityType Name="Item">${ID}${members}</EntityType>${types}`, '<EntitySet Name="Items" EntityType="S.Item"/>');
const propertiesOf = async (metadata) => (await offline(metadata).store.describe()).Items.properties;

describe('OData metadata', () => {
  it('takes a lone integer key for generated, unless the service says which values it computes', async () => {
    assert.equal((await propertiesOf(item(''))).Id.generated, true);
    const computed = '<Property Name="At" Type="Edm.Date"><Annotation Term="Org.OData.Core.V1.Computed"/></Property>';
    assert.deepEqual((await propertiesOf(item(computed))).Id, { type: 'integer', readOnly: ['edit'], required: true });
  });

  it('does not require a key that has a computed default', async () => {
    const type = `<EntityType Name="Item"><Key><PropertyRef Name="Code"/></Key>
      <Property Name="Code" Type="Edm.String" Nullable="false">
        <Annotation Term="Org.OData.Core.V1.ComputedDefaultValue"/>
      </Property></EntityType>`;
    const { store } = offline(csdl(type, '<EntitySet Name="Items" EntityType="S.Item"/>'));
    assert.equal((await store.create('Items')).isRequired('Code'), false);
  });

  it('reads the Validation vocabulary, defaults and type definitions', async () => {
    const { Size, Code, Kind } = await propertiesOf(
      item(
        `<Property Name="Size" Type="Edm.Int32" DefaultValue="3">
          <Annotation Term="V.Minimum" Int="0"><Annotation Term="V.Exclusive"/></Annotation>
          <Annotation Term="V.Maximum"><Int>9</Int></Annotation>
        </Property>
        <Property Name="Code" Type="S.Code"><Annotation Term="V.Pattern" String="\\d\\d"/></Property>
        <Property Name="Kind" Type="Edm.String"><Annotation Term="V.AllowedValues"><Collection>
          <Record><PropertyValue Property="Value" String="a"/></Record>
        </Collection></Annotation></Property>`,
        '<TypeDefinition Name="Code" UnderlyingType="Edm.String" MaxLength="4"/>',
      ),
    );
    assert.deepEqual(Size, { type: 'integer', min: 1, max: 9, default: 3 });
    assert.deepEqual(
      [Code.maxLength, ...['a12b', 'a1'].map((text) => new RegExp(`^(?:${Code.pattern})$`).test(text))],
      [4, true, false],
    );
    assert.deepEqual(Kind, { type: 'enum', options: [{ value: 'a' }] });
  });

  it('reads field groups, the order and enum labels from JSON CSDL', async () => {
    const { Items } = await offline({
      $Version: '4.01',
      $Reference: { ui: { $Include: [{ $Namespace: 'com.sap.vocabularies.UI.v1', $Alias: 'U' }] } },
      Shop: {
        Tone: { $Kind: 'EnumType', Dark: 0, 'Dark@com.sap.vocabularies.Common.v1.Label': 'Very dark' },
        Item: { $Kind: 'EntityType', $Key: ['Id'], Id: {}, Tone: { $Type: 'Shop.Tone', $Nullable: true } },
        C: { $Kind: 'EntityContainer', Items: { $Collection: true, $Type: 'Shop.Item' } },
        $Annotations: {
          'Shop.Item': {
            '@U.FieldGroup#Look': {
              Label: 'Looks',
              Data: [{ Value: { $Path: 'Tone' } }, { Value: { $Path: 'Gone' } }],
            },
            '@U.PresentationVariant': { SortOrder: [{ Property: 'Tone', Descending: true }] },
          },
        },
      },
    }).store.describe();
    assert.deepEqual([Items.groups, Items.sort], [{ Looks: ['Tone'] }, [{ path: 'Tone', direction: 'desc' }]]);
    assert.deepEqual(Items.properties.Tone.options, [{ value: 'Dark', label: 'Very dark' }]);
  });

  it('gives a child with two parents in its key to the first', async () => {
    const parent = (name) =>
      `<EntityType Name="${name}">${ID}<NavigationProperty Name="Lines" Type="Collection(S.Line)"/></EntityType>`;
    const reference = (name) => `<Property Name="${name}Id" Type="Edm.Int32"/>
      <NavigationProperty Name="${name}" Type="S.${name}"><ReferentialConstraint Property="${name}Id" ReferencedProperty="Id"/></NavigationProperty>`;
    const line = `<EntityType Name="Line"><Key><PropertyRef Name="BillId"/><PropertyRef Name="ItemId"/></Key>${reference('Bill')}${reference('Item')}</EntityType>`;
    const sets = ['Item', 'Bill', 'Line'].map((name) => `<EntitySet Name="${name}s" EntityType="S.${name}"/>`).join('');
    const { Bills, Items } = await offline(csdl(parent('Item') + parent('Bill') + line, sets)).store.describe();
    assert.deepEqual([Bills.properties.Lines.owned, Items.properties.Lines.owned], [true, undefined]);
    assert.deepEqual(Items.properties.Lines.foreignKey, ['ItemId']);
  });

  it('skips what it cannot use with a warning, and ends on types that hold themselves', async () => {
    const { store, warnings } = offline(
      item(
        `<Property Name="Odd" Type="Other.Thing"/><Property Name="Tree" Type="S.Node"/><Property Name="__proto__" Type="Edm.String"/>
        <NavigationProperty Name="Inner" Type="Collection(S.Item)" ContainsTarget="true"/>`,
        '<ComplexType Name="Node" BaseType="S.Node"><Property Name="Next" Type="S.Node"/></ComplexType>',
      ),
    );
    const { properties } = (await store.describe()).Items;
    assert.deepEqual(properties, {
      Id: { type: 'integer', generated: true },
      Tree: { type: 'object', properties: { Next: { type: 'json' } } },
    });
    assert.deepEqual(
      warnings.map((text) => text.split(' ')[0]),
      ['My.Shop.Item/Odd', 'Items.Inner'],
    );
  });

  it('says that a v2 service is one', async () => {
    const v2 =
      '<edmx:Edmx Version="1.0" xmlns:edmx="e" xmlns:m="m"><edmx:DataServices m:DataServiceVersion="2.0"/></edmx:Edmx>';
    await assert.rejects(offline(v2).store.describe(), { kind: 'unsupported', message: /OData v2 service/ });
  });

  it('names an HTML page, broken XML and other JSON for what they are', async () => {
    for (const [text, message] of [
      ['<!doctype html><title>Sign in</title>', /an HTML page/],
      ['<edmx:Edmx', /OData metadata was due/],
      ['{"a":1}', /OData metadata was due/],
    ]) {
      const { store } = connect('http://127.0.0.1:1/service', { through: async () => new Response(text) });
      await assert.rejects(store.describe(), { kind: 'invalid-response', message });
    }
  });
});

describe('OData requests', () => {
  const metadata = item(`<Property Name="Tracker" Type="Edm.Guid"/><Property Name="Text" Type="Edm.String"/>
    <Property Name="At" Type="Edm.DateTimeOffset"/><Property Name="Photo" Type="Edm.Stream"/><Property Name="Hash" Type="Edm.Binary"/>`);

  async function filterText(filter, schema) {
    const { store, requests } = offline(metadata, undefined, { schema });
    await store.query('Items', { filter });
    return /\$filter=(.*)&\$orderby/s.exec(requests[0].path)[1];
  }

  it('writes a literal by the type of its column', async () => {
    const value = 'aaaaaaaa-aaaa-4aaa-8aaa-aaaaaaaaaaaa';
    assert.equal(await filterText({ path: 'Tracker', op: 'eq', value }), `Tracker eq ${value}`);
    assert.equal(await filterText({ path: 'Text', op: 'eq', value }), `Text eq '${value}'`);
  });

  it("keeps to the service's type where the schema shows another", async () => {
    const schema = { Items: { properties: { At: { type: 'date' }, Id: { type: 'string' } } } };
    assert.equal(await filterText({ path: 'At', op: 'ge', value: '2020-08-02' }, schema), 'At ge 2020-08-02T00:00:00Z');
    assert.equal(await filterText({ path: 'Id', op: 'eq', value: '1 or true' }, schema), "Id eq '1 or true'");
  });

  it('reads a named stream as a link, and base64url as base64', async () => {
    const { store } = offline(metadata, {
      value: [{ Id: 1, Hash: '-_8=', 'Photo@odata.mediaContentType': 'image/png' }],
    });
    const { Photo, Hash } = await store.first('Items');
    assert.deepEqual(
      [Photo, Hash],
      [{ url: 'http://127.0.0.1:1/service/Items(1)/Photo', type: 'image/png' }, { data: '+/8=' }],
    );
  });

  it('writes and clears a named stream at its own address', async () => {
    const { store, requests } = offline(metadata, { Id: 1 });
    for (const Photo of [new Blob(['x'], { type: 'image/png' }), null]) {
      await store.write([{ action: 'update', entity: 'Items', key: { Id: 1 }, values: { Photo } }]);
    }
    assert.deepEqual(
      requests.map(({ method, path }) => `${method} ${path}`),
      ['PUT Items(1)/Photo', 'DELETE Items(1)/Photo'],
    );
  });
});
