/** The roles whose actions each role may take. The bus decides; this only hides what it would refuse. */
const INCLUDED_ROLES = {
  viewer: ['viewer'],
  approver: ['viewer', 'approver'],
  operator: ['viewer', 'operator'],
  admin: ['viewer', 'approver', 'operator', 'admin'],
};

export const session = { user: null, role: null, csrf: null };

export const can = (role) => INCLUDED_ROLES[session.role]?.includes(role) ?? false;
