import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { SHARED_DATA, skipWithoutSharedData } from '../../support/needs.js';
import { offline } from './support.js';

const read = (name) => readFileSync(join(SHARED_DATA, 'schemas', name), 'utf8');
const skip = skipWithoutSharedData();

describe("TripPin's metadata", { skip }, () => {
  const NS = 'Microsoft.OData.SampleService.Models.TripPin';
  const tripPin = (reply) => offline(read('odata-v4-trippin.xml'), reply);
  const trip = { People_UserName: "o'hara", People_Trips_TripId: 3 };

  it('yields sets and contained entities, and warns of the singleton', async () => {
    const { store, warnings } = tripPin();
    const keys = Object.entries(await store.describe()).map(([name, { key }]) => [name, key]);
    assert.deepEqual(Object.fromEntries(keys), {
      Photos: ['Id'],
      People: ['UserName'],
      People_Trips: ['People_UserName', 'TripId'],
      People_Trips_PlanItems: ['People_UserName', 'People_Trips_TripId', 'PlanItemId'],
      Airlines: ['AirlineCode'],
      Airports: ['IcaoCode'],
    });
    assert.deepEqual(warnings, ['The singleton Me is skipped: only entity sets become entities.']);
  });

  it('yields enums, lists, complex types, media and relations', async () => {
    const { People, People_Trips, Photos, Airports } = await tripPin().store.describe();
    const { UserName, Gender, Emails, AddressInfo, Concurrency, Friends, Trips, Photo } = People.properties;
    assert.deepEqual(UserName, { type: 'string', readOnly: ['edit'], required: true });
    assert.deepEqual(
      Gender.options.map(({ value }) => value),
      ['Male', 'Female', 'Unknown'],
    );
    assert.deepEqual(Emails, { type: 'list', items: { type: 'string' } });
    assert.equal(AddressInfo.items.properties.City.properties.Name.type, 'string');
    assert.deepEqual(Concurrency, { type: 'bigint', generated: true, hidden: true });
    assert.deepEqual(
      [Friends, Photo],
      [
        { type: 'collection', entity: 'People' },
        { type: 'reference', entity: 'Photos' },
      ],
    );
    assert.deepEqual(Trips, {
      type: 'collection',
      entity: 'People_Trips',
      foreignKey: ['People_UserName'],
      owned: true,
    });
    assert.deepEqual(
      [People_Trips.properties.Photos.entity, People_Trips.properties.Budget.currency],
      ['Photos', 'USD'],
    );
    assert.deepEqual(Photos.properties.Content, { type: 'binary', accept: 'image/jpeg', filterable: false });
    assert.deepEqual(Object.keys(Airports.properties.Location.properties), ['Address', 'City', 'Loc']);
    assert.deepEqual(Object.keys(People.actions.ShareTrip.parameters), ['userName', 'tripId']);
  });

  it('offers what the capabilities allow', async () => {
    const { store } = tripPin();
    await store.describe();
    const { create, update, delete: remove, search, groups } = store.capabilities('Airports');
    assert.deepEqual([create, update, remove, search, groups], [false, true, false, true, false]);
  });

  it('names the first member of an enum, and paths into complex types', async () => {
    const { store, requests } = tripPin();
    await store.query('People', {
      filter: {
        and: [
          { path: 'Gender', op: 'eq', value: 'Male' },
          { path: 'Emails', op: 'isEmpty' },
        ],
      },
    });
    await store.query('Airports', { sort: [{ path: 'Location.City.Name' }] });
    assert.ok(requests[0].path.includes(`$filter=Gender eq ${NS}.PersonGender'Male' and not Emails/any()&`));
    assert.ok(requests[1].path.endsWith('$orderby=Location/City/Name,IcaoCode'));
  });

  it('reads derived types through casts', async () => {
    const { store, requests } = tripPin({
      value: [{ '@odata.type': `#${NS}.Flight`, PlanItemId: 1, FlightNumber: 'X1' }, { PlanItemId: 2 }],
    });
    const filter = { and: Object.entries(trip).map(([path, value]) => ({ path, op: 'eq', value })) };
    const { rows } = await store.query('People_Trips_PlanItems', {
      select: ['EntityType', 'FlightNumber', 'From.Name'],
      filter,
    });
    assert.equal(
      requests[0].path,
      `People('o''hara')/Trips(3)/PlanItems?$select=PlanItemId,${NS}.Flight/FlightNumber&$expand=${NS}.Flight/From($select=IcaoCode,Name)&$orderby=PlanItemId`,
    );
    assert.deepEqual(rows, [
      { ...trip, PlanItemId: 1, EntityType: 'Flight', FlightNumber: 'X1', From: null },
      { ...trip, PlanItemId: 2, EntityType: 'PlanItem', FlightNumber: null, From: null },
    ]);
  });

  it('creates a record of a derived type, without the blanks of the others', async () => {
    const { store, requests } = tripPin({ PlanItemId: 9 });
    const values = { ...trip, EntityType: 'Flight', SeatNumber: '1A', Description: null, Duration: 'P1W' };
    await store.write([{ action: 'create', entity: 'People_Trips_PlanItems', values }]);
    assert.equal(requests[0].path, "People('o''hara')/Trips(3)/PlanItems");
    assert.deepEqual(JSON.parse(requests[0].body), {
      '@odata.type': `#${NS}.Flight`,
      SeatNumber: '1A',
      Duration: 'P7D',
    });
  });
});

describe("SAP's travel metadata", { skip }, () => {
  const travel = (reply, options) => offline(read('odata-v4-sap-travel.xml'), reply, options);

  it('yields every set with its key and relations', async () => {
    const { store, warnings } = travel();
    const schema = await store.describe();
    const { _Booking, _Agency, BookingFee, BeginDate } = schema.Travel.properties;
    assert.equal(Object.keys(schema).length, 14);
    assert.deepEqual(schema.Travel.key, ['TravelUUID', 'IsActiveEntity']);
    assert.deepEqual([_Booking.type, _Booking.entity, _Booking.owned], ['collection', 'Booking', true]);
    assert.deepEqual([_Agency.type, _Agency.entity], ['reference', 'TravelAgency']);
    assert.deepEqual(
      [BookingFee.type, BookingFee.precision, BookingFee.scale, BeginDate.type],
      ['decimal', 16, undefined, 'date'],
    );
    assert.deepEqual(warnings, []);
  });

  it('takes labels, columns, groups and field states from annotations', async () => {
    const { Travel } = await travel().store.describe();
    const { TravelUUID, TravelID, AgencyID, Memo, __EntityControl } = Travel.properties;
    assert.deepEqual([Travel.label, Travel.title], ['Travels - Managed with UUID', 'TravelID']);
    assert.deepEqual(Travel.columns.slice(0, 3), ['TravelID', 'AgencyID', 'CustomerID']);
    assert.equal(Travel.groups['Travel - Managed with UUID'].length, 10);
    assert.deepEqual([TravelUUID.hidden, TravelID.generated, TravelID.label], [true, true, 'Travel ID']);
    assert.deepEqual(
      [AgencyID.required, Memo.required, Memo.sortable, __EntityControl.filterable],
      [true, undefined, false, false],
    );
    assert.equal(Travel.actions.setToBooked.label, 'Set To Booked');
    assert.equal(Travel.actions.Activate, undefined);
  });

  it('offers text operators only when told that the service ignores case', async () => {
    const filter = { path: 'AgencyName', op: 'contains', value: 'Sun' };
    await assert.rejects(travel().store.query('Travel', { filter }), { kind: 'unsupported' });
    const { store, requests } = travel(undefined, { tolower: false });
    await store.query('Travel', { filter });
    assert.match(requests[0].path, /\$filter=contains\(AgencyName,'Sun'\)&/);
  });

  it('creates a booking through its travel, as the set takes none', async () => {
    const TravelUUID = '11111111-1111-4111-8111-111111111111';
    const { store, requests } = travel({ BookingUUID: TravelUUID, IsActiveEntity: false });
    const parent = { entity: 'Travel', record: { TravelUUID, IsActiveEntity: false }, path: '_Booking' };
    await store.write([{ action: 'create', entity: 'Booking', values: { AirlineID: null }, parent }]);
    assert.deepEqual(
      [requests[0].path, requests[0].body],
      [`Travel(TravelUUID=${TravelUUID},IsActiveEntity=false)/_Booking`, '{"AirlineID":""}'],
    );
  });
});
