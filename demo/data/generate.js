import { createRandom } from './random.js';
import {
  CATEGORIES,
  CONTACT_TITLES,
  COUNTRIES,
  PRODUCT_STYLES,
  SHIPPERS,
  SUPPLIER_NAMES,
  TERRITORIES,
} from './words.js';

const COUNTS = { customers: 91, suppliers: 29, products: 77, employees: 9, orders: 830 };
const FIRST_ORDER_ID = 10248;
const FIRST_ORDER_DAY = '2024-07-01';
const ORDER_DAYS = 670;
const WEIGHTED_COUNTRIES = COUNTRIES.flatMap((country) => Array(country.weight).fill(country));

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const addDays = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** Calls `make` until it gives a row whose `name` no earlier row has. */
function distinct(count, name, make) {
  const rows = new Map();
  while (rows.size < count) {
    const row = make(rows.size);
    if (!rows.has(row[name])) rows.set(row[name], row);
  }
  return [...rows.values()];
}

function address(random, country) {
  const [City, Region = null] = random.pick(country.cities).split('/');
  const Address = random.fill(random.pick(country.streets));
  return { Address, City, Region, PostalCode: random.fill(country.postal), Country: country.name };
}

function company(random, patterns) {
  const country = random.pick(WEIGHTED_COUNTRIES);
  return {
    CompanyName: random.pick(patterns ?? country.companies).replace('*', random.pick(country.lastNames)),
    ContactName: `${random.pick(country.firstNames)} ${random.pick(country.lastNames)}`,
    ContactTitle: random.pick(CONTACT_TITLES),
    ...address(random, country),
    Phone: random.fill(country.phone),
    Fax: random.chance(0.4) ? random.fill(country.phone) : null,
  };
}

function lettersOf(name) {
  return name.normalize('NFD').replace(/[^a-z ]/gi, '');
}

function customers(random) {
  return distinct(COUNTS.customers, 'CustomerID', () => {
    const row = company(random);
    const words = lettersOf(row.CompanyName).toUpperCase().split(/ +/);
    return { CustomerID: (words[0].slice(0, 3) + words.at(-1)).slice(0, 5), ...row };
  }).sort((a, b) => (a.CustomerID < b.CustomerID ? -1 : 1));
}

function suppliers(random) {
  return distinct(COUNTS.suppliers, 'CompanyName', (index) => {
    const row = company(random, SUPPLIER_NAMES);
    const host = lettersOf(row.CompanyName).toLowerCase().replace(/ +/g, '-');
    return { SupplierID: index + 1, ...row, HomePage: random.chance(0.5) ? `https://${host}.example` : null };
  });
}

function products(random) {
  return distinct(COUNTS.products, 'ProductName', (index) => {
    const category = random.pick(CATEGORIES);
    const [UnitsInStock, ReorderLevel] = [random.integer(0, 120), 5 * random.integer(0, 6)];
    return {
      ProductID: index + 1,
      ProductName: `${random.pick(PRODUCT_STYLES)} ${random.pick(category.goods)}`,
      SupplierID: random.integer(1, COUNTS.suppliers),
      CategoryID: CATEGORIES.indexOf(category) + 1,
      QuantityPerUnit: random.pick(category.packs),
      UnitPrice: Math.round(random.money(6, 180) * 4) / 4,
      UnitsInStock,
      UnitsOnOrder: UnitsInStock < ReorderLevel ? 10 * random.integer(1, 8) : 0,
      ReorderLevel,
      Discontinued: random.chance(0.1),
    };
  });
}

function employees(random) {
  const offices = COUNTRIES.filter(({ name }) => name === 'USA' || name === 'UK');
  return distinct(COUNTS.employees, 'LastName', (index) => {
    const country = random.pick(offices);
    const HireDate = addDays('2015-01-05', 7 * random.integer(0, 450));
    const category = random.pick(CATEGORIES).name.toLowerCase();
    return {
      EmployeeID: index + 1,
      LastName: random.pick(country.lastNames),
      FirstName: random.pick(country.firstNames),
      Title: index === 0 ? 'Head of Sales' : index < 3 ? 'Sales Manager' : 'Sales Representative',
      TitleOfCourtesy: random.chance(0.2) ? 'Dr.' : null,
      BirthDate: addDays('1965-01-01', random.integer(0, 10_000)),
      HireDate,
      ...address(random, country),
      HomePhone: random.fill(country.phone),
      Extension: random.fill('###'),
      Notes: `Joined in ${HireDate.slice(0, 4)}. Knows the ${category} range best.`,
      ReportsTo: index === 0 ? null : index < 3 ? 1 : random.integer(2, 3),
    };
  });
}

function orders(random, Customers) {
  // A few customers order far more often than the rest.
  const buyers = [...Customers, ...random.sample(Customers, 12).flatMap((customer) => Array(4).fill(customer))];
  return times(COUNTS.orders, (index) => {
    const customer = random.pick(buyers);
    const day = Math.floor((index * ORDER_DAYS) / COUNTS.orders);
    const shipped = day + random.integer(1, 24);
    return {
      OrderID: FIRST_ORDER_ID + index,
      CustomerID: customer.CustomerID,
      EmployeeID: random.integer(1, COUNTS.employees),
      OrderDate: addDays(FIRST_ORDER_DAY, day),
      RequiredDate: addDays(FIRST_ORDER_DAY, day + random.pick([14, 28, 28, 42])),
      ShippedDate: shipped < ORDER_DAYS ? addDays(FIRST_ORDER_DAY, shipped) : null,
      ShipVia: random.integer(1, SHIPPERS.length),
      Freight: random.money(2, 900),
      ShipName: customer.CompanyName,
      ShipAddress: customer.Address,
      ShipCity: customer.City,
      ShipRegion: customer.Region,
      ShipPostalCode: customer.PostalCode,
      ShipCountry: customer.Country,
    };
  });
}

function orderDetails(random, Orders, Products) {
  return Orders.flatMap(({ OrderID }) =>
    random
      .sample(Products, random.pick([1, 2, 2, 3, 3, 4, 5]))
      .sort((a, b) => a.ProductID - b.ProductID)
      .map(({ ProductID, UnitPrice }) => ({
        OrderID,
        ProductID,
        UnitPrice,
        Quantity: random.pick([1, 2, 5, 6]) * random.integer(1, 12),
        Discount: random.pick([0, 0, 0, 0, 0.05, 0.1, 0.15, 0.25]),
      })),
  );
}

/** Invented rows for Northwind's tables, by table name. The same seed always gives the same rows. */
export function generateNorthwind(seed = 1) {
  const random = createRandom(seed);
  const Customers = customers(random);
  const Products = products(random);
  const Orders = orders(random, Customers);
  const Territories = Object.values(TERRITORIES).flatMap((names, region) =>
    names.map((TerritoryDescription, index) => ({
      TerritoryID: `0${region + 1}${index + 1}00`,
      TerritoryDescription,
      RegionID: region + 1,
    })),
  );
  return {
    Categories: CATEGORIES.map(({ name, description }, index) => ({
      CategoryID: index + 1,
      CategoryName: name,
      Description: description,
    })),
    Customers,
    Employees: employees(random),
    EmployeeTerritories: Territories.map(({ TerritoryID }, index) => ({
      EmployeeID: (index % COUNTS.employees) + 1,
      TerritoryID,
    })),
    OrderDetails: orderDetails(random, Orders, Products),
    Orders,
    Products,
    Region: Object.keys(TERRITORIES).map((RegionDescription, index) => ({ RegionID: index + 1, RegionDescription })),
    Shippers: SHIPPERS.map((CompanyName, index) => ({
      ShipperID: index + 1,
      CompanyName,
      Phone: random.fill('+1 503 555 01##'),
    })),
    Suppliers: suppliers(random),
    Territories,
  };
}
