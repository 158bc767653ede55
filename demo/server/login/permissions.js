const NAMES = {
  rest: { orders: 'orders', employees: 'employees', employeeId: 'employeeId', freight: 'freight' },
  graphql: { orders: 'Order', employees: 'Employee', employeeId: 'employeeId', freight: 'freight' },
  odata: { orders: 'Orders', employees: 'Employees', employeeId: 'EmployeeID', freight: 'Freight' },
};

/** What the protected routes enforce, as permissions for a store on `rest`, `graphql` or `odata`. */
export function demoPermissions(adapter) {
  const { orders, employees, employeeId, freight } = NAMES[adapter];
  const writers = { roles: ['writers'] };
  return {
    userRecord: { entity: employees, filter: { path: employeeId, op: 'eq', value: { user: 'claims.employee_id' } } },
    entities: {
      '*': { read: 'signed-in', write: { ...writers, message: 'Only writers may change data.' } },
      [orders]: {
        read: [writers, { rows: { path: employeeId, op: 'eq', value: { user: `record.${employeeId}` } } }],
        properties: { [freight]: { read: { ...writers, message: 'Only writers may see freight.' } } },
      },
    },
  };
}
