import { defineService } from '../../platform/service.ts';

export const identity = defineService({ name: 'identity', migrations: [], wire() {} });
