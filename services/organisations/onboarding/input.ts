import { z } from 'zod';
import {
  email,
  line,
  listInput,
  optionalFlag,
  optionalProse,
  phone,
  prose,
  sortInput,
  version,
  wholeNumber,
} from '../../../platform/input.ts';

export const creation = z.object({
  businessName: line('the business name', 200),
  businessAddress: prose('the business address', 1000),
  industryId: z.string().min(1, 'Choose an industry.'),
  contactPersonName: line('the name of the contact person', 100),
  contactEmail: email,
  contactPhone: phone,
  noOfUsers: wholeNumber('the number of users', 1, 1_000_000),
  remarks: optionalProse('the remarks', 2000),
});

export const edit = creation.partial().extend({ version, isActive: optionalFlag });

export const listing = listInput.extend({
  sort: sortInput(['businessName', 'industryName', 'noOfUsers', 'createdAt'], 'businessName'),
  industryId: z.string(),
  isActive: z.boolean().optional(),
});
