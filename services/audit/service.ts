import { defineService } from '../../platform/service.ts';
import { TrailService } from '../../protos/generated/audit.ts';
import { migrations } from './migrations.ts';
import { appendEvents } from './trail/append.ts';
import { trailHandlers } from './trail/handlers.ts';

export const audit = defineService({
  name: 'audit',
  migrations,
  wire(context, { serve, subscribe }) {
    serve(TrailService, trailHandlers(context));
    subscribe({ name: 'trail', handle: (events) => appendEvents(context.db, events) });
  },
});
