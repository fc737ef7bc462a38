import { z } from 'zod';
import { flag } from '../../../platform/database/schema.ts';
import {
  email,
  line,
  listInput,
  optionalFlag,
  optionalLine,
  optionalPhone,
  sortInput,
  version,
} from '../../../platform/input.ts';

const details = z.object({
  firstName: line('the first name', 100),
  lastName: optionalLine('the last name', 100),
  phone: optionalPhone,
});

const role = z.enum(['ORG_ADMIN', 'ORG_USER'], 'Choose ORG_ADMIN or ORG_USER as the role.');
const permission = z.boolean().transform(flag);

export const systemUserCreation = details.extend({
  email,
  password: z.string(),
  isActive: z.boolean().default(true).transform(flag),
});

export const userCreation = systemUserCreation.extend({
  role: role.default('ORG_USER'),
  canEdit: permission,
  canDelete: permission,
});

export const detailsEdit = details.partial().extend({ version });

export const systemUserEdit = detailsEdit.extend({ isActive: optionalFlag });

export const userEdit = systemUserEdit.extend({
  role: role.optional(),
  canEdit: optionalFlag,
  canDelete: optionalFlag,
  successorId: z.string().optional(),
});

export const systemUserListing = listInput.extend({
  sort: sortInput(['name', 'email', 'role', 'lastSignInAt'], 'name'),
  isActive: z.boolean().optional(),
});

export const userListing = systemUserListing.extend({ role: role.optional() });

export type UserEdit = z.output<typeof userEdit>;
export type UserListing = z.output<typeof userListing>;
