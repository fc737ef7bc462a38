import { HOUR, SECOND } from '../../platform/clock.ts';
import { defineService } from '../../platform/service.ts';
import { DeliveryService, NotificationService } from '../../protos/generated/notifications.ts';
import { digestSender } from './inbox/digests.ts';
import { notificationHandlers, notifyStaff, removeOldNotifications } from './inbox/handlers.ts';
import { forgetOldKeys } from './keys/once.ts';
import { deliverMail } from './mail/delivery.ts';
import { sendEmails } from './mail/queue.ts';
import { migrations } from './migrations.ts';
import { folderTransport } from './transports/folder.ts';
import { smtpTransport } from './transports/smtp.ts';

export const notifications = defineService({
  name: 'notifications',
  migrations,
  wire(context, { serve, schedule, onStop }) {
    const { settings } = context;
    const transport = settings.COMPLYARK_SMTP_URL
      ? smtpTransport(settings.COMPLYARK_SMTP_URL)
      : folderTransport(settings);
    onStop(() => transport.close());

    const delivery = schedule({
      name: 'deliver mail',
      every: SECOND,
      run: (stopping) => deliverMail(context, transport, stopping),
    });
    const digests = schedule({ name: 'digests', every: 2 * SECOND, run: digestSender(context) });
    schedule({ name: 'old keys', every: HOUR, run: () => forgetOldKeys(context) });
    schedule({
      name: 'old notifications',
      every: HOUR,
      run: () => removeOldNotifications(context),
    });

    serve(NotificationService, notificationHandlers(context));
    serve(DeliveryService, {
      async sendEmails(request) {
        await sendEmails(context, request);
        delivery.wake();
      },
      async notifyStaff(request) {
        await notifyStaff(context, request);
        digests.wake();
      },
    });
  },
});
