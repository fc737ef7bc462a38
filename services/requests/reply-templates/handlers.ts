import { z } from 'zod';
import { formatDay } from '../../../platform/calendar.ts';
import { unlessDuplicate } from '../../../platform/database/database.ts';
import { conflict, found, notFound, stale, type Problem } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { line, listInput, parse, prose, version } from '../../../platform/input.ts';
import { scopeOf, type Scope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { fullName } from '../../../platform/text.ts';
import type { ReplyTemplateService } from '../../../protos/generated/requests.ts';
import { referenceOf } from '../cases/kinds.ts';
import { findCase } from '../cases/queries.ts';
import { openRequester } from '../cases/sealed.ts';
import type { Desk } from '../desk.ts';
import { fillIn, PLACEHOLDERS, unknownPlaceholder, type Values } from './placeholders.ts';
import * as queries from './queries.ts';

const creation = z.object({
  name: line('the name of the template', 100),
  body: prose('the wording', 5000).superRefine((body, context) => {
    const unknown = unknownPlaceholder(body);
    const known = PLACEHOLDERS.map((name) => `{${name}}`).join(', ');
    if (unknown) context.addIssue(`${unknown.slice(0, 40)} cannot be filled in. Use ${known}.`);
  }),
});
const edit = creation.extend({ id: z.string(), version });

function nameTaken(): Problem {
  return conflict('There is already a template with this name.', 'name');
}

export function replyTemplateHandlers(desk: Desk): Handlers<typeof ReplyTemplateService> {
  const { db, outbox } = desk;

  async function valuesFor(scope: Scope, caseId: string): Promise<Values> {
    const row = found(await findCase(db, scope, caseId), 'case');
    return {
      name: fullName(openRequester(await desk.keyring.vaultOf(scope.organisationId), row)),
      reference: referenceOf(row),
      dueDate: formatDay(row.dueOn),
      organisation: (await desk.organisation(scope)).businessName,
    };
  }

  return {
    async listReplyTemplates(request, caller) {
      const scope = scopeOf(caller);
      const { items, total } = await queries.listTemplates(db, scope, parse(listInput, request));
      if (!request.caseId) return { items, total };
      const values = await valuesFor(scope, request.caseId);
      return { items: items.map((item) => ({ ...item, body: fillIn(item.body, values) })), total };
    },

    async createReplyTemplate(request, caller) {
      const scope = scopeOf(caller);
      const template = { ...parse(creation, request), id: newId(), version: 1 };
      const saving = db.transaction(async (tx) => {
        await queries.insertTemplates(tx, scope, [template]);
        await outbox.add(tx, scope, 'requests.ReplyTemplateSaved', template.id);
      });
      await unlessDuplicate(saving, nameTaken);
      return template;
    },

    async updateReplyTemplate(request, caller) {
      const scope = scopeOf(caller);
      const template = parse(edit, request);
      const saving = db.transaction(async (tx) => {
        found(await queries.findTemplate(tx, scope, template.id), 'template');
        if (!(await queries.updateTemplate(tx, scope, template))) throw stale('template');
        await outbox.add(tx, scope, 'requests.ReplyTemplateSaved', template.id);
      });
      await unlessDuplicate(saving, nameTaken);
      return { ...template, version: template.version + 1 };
    },

    async deleteReplyTemplate({ id }, caller) {
      const scope = scopeOf(caller);
      await db.transaction(async (tx) => {
        if (!(await queries.deleteTemplate(tx, scope, id))) throw notFound('template');
        await outbox.add(tx, scope, 'requests.ReplyTemplateDeleted', id);
      });
    },
  };
}
