import { defineService } from '../../platform/service.ts';

export const documents = defineService({ name: 'documents', migrations: [], wire() {} });
