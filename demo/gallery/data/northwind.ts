// The browser's adapters need all of this. A service describes itself, and takes from here only the names and the looks.
import type { Property, Schema } from 'gridwright';

const id: Property = { type: 'integer', generated: true };
const integer: Property = { type: 'integer' };
const date: Property = { type: 'date' };
const money: Property = { type: 'decimal', scale: 2, min: 0, dataType: 'currency', currency: 'USD' };
const phone: Property = { type: 'string', maxLength: 24, dataType: 'phone' };
const notes: Property = { type: 'string', dataType: 'multiline' };

const text = (maxLength: number): Property => ({ type: 'string', maxLength });
const name = (maxLength: number): Property => ({ type: 'string', maxLength, required: true });
const one = (entity: string, key: string): Property => ({ type: 'reference', entity, foreignKey: [key] });
const many = (entity: string, key: string): Property => ({ type: 'collection', entity, foreignKey: [key] });

const address = { Address: text(60), City: text(15), Region: text(15), PostalCode: text(10), Country: text(15) };
const company = {
  CompanyName: name(40),
  ContactName: text(30),
  ContactTitle: text(30),
  ...address,
  Phone: phone,
  Fax: phone,
};

export const northwind: Schema = {
  Orders: {
    key: ['OrderID'],
    columns: ['OrderID', 'Customer', 'OrderDate', 'Freight', 'ShipCity', 'ShipCountry', 'Employee'],
    groups: {
      Dates: ['OrderDate', 'RequiredDate', 'ShippedDate'],
      Shipping: [
        'Shipper',
        'Freight',
        'ShipName',
        'ShipAddress',
        'ShipCity',
        'ShipRegion',
        'ShipPostalCode',
        'ShipCountry',
      ],
    },
    properties: {
      OrderID: id,
      CustomerID: text(5),
      EmployeeID: integer,
      OrderDate: date,
      RequiredDate: date,
      ShippedDate: date,
      ShipVia: integer,
      Freight: money,
      ShipName: text(40),
      ShipAddress: text(60),
      ShipCity: text(15),
      ShipRegion: text(15),
      ShipPostalCode: text(10),
      ShipCountry: text(15),
      Customer: one('Customers', 'CustomerID'),
      Employee: one('Employees', 'EmployeeID'),
      Shipper: one('Shippers', 'ShipVia'),
      Details: { ...many('OrderDetails', 'OrderID'), owned: true, label: 'Lines' },
    },
  },
  OrderDetails: {
    key: ['OrderID', 'ProductID'],
    properties: {
      OrderID: integer,
      ProductID: integer,
      UnitPrice: { ...money, required: true },
      Quantity: { type: 'integer', min: 1, default: 1, required: true },
      Discount: { type: 'decimal', scale: 2, min: 0, max: 1, default: 0, dataType: 'percent' },
      Order: one('Orders', 'OrderID'),
      Product: one('Products', 'ProductID'),
    },
  },
  Customers: {
    key: ['CustomerID'],
    columns: ['CustomerID', 'CompanyName', 'ContactName', 'City', 'Country', 'Phone'],
    groups: { Address: Object.keys(address) },
    properties: { CustomerID: name(5), ...company, Orders: many('Orders', 'CustomerID') },
  },
  Products: {
    key: ['ProductID'],
    columns: ['ProductName', 'Category', 'QuantityPerUnit', 'UnitPrice', 'UnitsInStock', 'Discontinued'],
    properties: {
      ProductID: id,
      ProductName: name(40),
      SupplierID: integer,
      CategoryID: integer,
      QuantityPerUnit: text(20),
      UnitPrice: money,
      UnitsInStock: { type: 'integer', min: 0 },
      UnitsOnOrder: { type: 'integer', min: 0 },
      ReorderLevel: { type: 'integer', min: 0 },
      Discontinued: { type: 'boolean', default: false, required: true },
      Supplier: one('Suppliers', 'SupplierID'),
      Category: one('Categories', 'CategoryID'),
    },
  },
  Categories: { key: ['CategoryID'], properties: { CategoryID: id, CategoryName: name(15), Description: notes } },
  Suppliers: { key: ['SupplierID'], properties: { SupplierID: id, ...company, HomePage: { type: 'string' } } },
  Shippers: { key: ['ShipperID'], properties: { ShipperID: id, CompanyName: name(40), Phone: phone } },
  Employees: {
    key: ['EmployeeID'],
    columns: ['LastName', 'FirstName', 'Title', 'HireDate', 'City', 'Manager'],
    properties: {
      EmployeeID: id,
      LastName: name(20),
      FirstName: name(10),
      Title: text(30),
      TitleOfCourtesy: text(25),
      BirthDate: date,
      HireDate: date,
      ...address,
      HomePhone: phone,
      Extension: text(4),
      Notes: notes,
      ReportsTo: integer,
      Manager: one('Employees', 'ReportsTo'),
      Territories: {
        type: 'collection',
        entity: 'Territories',
        through: { entity: 'EmployeeTerritories', foreignKey: ['EmployeeID'], targetKey: ['TerritoryID'] },
      },
    },
  },
  Region: { key: ['RegionID'], label: 'Regions', properties: { RegionID: id, RegionDescription: name(50) } },
  Territories: {
    key: ['TerritoryID'],
    title: 'TerritoryDescription',
    properties: {
      TerritoryID: name(20),
      TerritoryDescription: name(50),
      RegionID: integer,
      Region: one('Region', 'RegionID'),
    },
  },
  EmployeeTerritories: {
    key: ['EmployeeID', 'TerritoryID'],
    properties: { EmployeeID: integer, TerritoryID: text(20) },
  },
};
