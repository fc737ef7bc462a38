import { defineService } from '../../platform/service.ts';

export const notifications = defineService({ name: 'notifications', migrations: [], wire() {} });
