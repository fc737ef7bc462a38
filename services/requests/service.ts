import { defineService } from '../../platform/service.ts';

export const requests = defineService({ name: 'requests', migrations: [], wire() {} });
