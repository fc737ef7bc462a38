import { defineService } from '../../platform/service.ts';
import {
  CaseService,
  DashboardService,
  DeskSettingsService,
  IntakeService,
  ReplyTemplateService,
  StatusService,
  TrackingService,
} from '../../protos/generated/requests.ts';
import { caseworkHandlers } from './casework/handlers.ts';
import { correspondenceHandlers } from './casework/correspondence.ts';
import { dashboardHandlers } from './dashboard/handlers.ts';
import { openDesk } from './desk.ts';
import { intakeHandlers, logCaseHandler } from './intake/handlers.ts';
import { letters } from './letters/subscription.ts';
import { listHandlers } from './lists/handlers.ts';
import { migrations } from './migrations.ts';
import { replyTemplateHandlers } from './reply-templates/handlers.ts';
import { starterTemplates } from './reply-templates/starters.ts';
import { departures } from './rounds/handover.ts';
import { rounds } from './rounds/rounds.ts';
import { deskSettingsHandlers } from './settings/handlers.ts';
import { statusHandlers } from './statuses/handlers.ts';
import { trackingHandlers } from './tracking/handlers.ts';

export const requests = defineService({
  name: 'requests',
  migrations,
  wire(context, { serve, subscribe, schedule, report }) {
    const desk = openDesk(context);

    serve(IntakeService, intakeHandlers(desk));
    serve(TrackingService, trackingHandlers(desk));
    serve(CaseService, {
      logCase: logCaseHandler(desk),
      ...listHandlers(desk),
      ...caseworkHandlers(desk),
      ...correspondenceHandlers(desk),
    });
    serve(DashboardService, dashboardHandlers(desk));
    serve(StatusService, statusHandlers(desk));
    serve(DeskSettingsService, deskSettingsHandlers(desk));
    serve(ReplyTemplateService, replyTemplateHandlers(desk));

    subscribe(letters(desk));
    subscribe(departures(desk));
    subscribe(starterTemplates(desk));

    const { job, overdueGauge } = rounds(desk);
    schedule(job);
    report(overdueGauge);
  },
});
