import { defineService } from '../../platform/service.ts';

export const audit = defineService({ name: 'audit', migrations: [], wire() {} });
