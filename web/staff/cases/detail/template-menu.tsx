import { Button, Menu, MenuItem } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { FileText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useFormContext } from 'react-hook-form';
import { ReplyTemplateService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { readAll } from '../../kit/read-all.ts';
import { useOpenCase } from './open-case.ts';

/** Adds a reply template, filled in for this case, to the named field. It never replaces typing. */
export function TemplateMenu({ name }: { name: string }): ReactNode {
  const caseId = useOpenCase().record.id;
  const { getValues, setValue, setFocus } = useFormContext();
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const { data } = useQuery({
    queryKey: ['reply-templates', { caseId }],
    queryFn: () =>
      readAll((paging) => api(ReplyTemplateService).listReplyTemplates({ ...paging, caseId })),
  });
  if (!data?.length) return null;

  function insert(body: string): void {
    const text = [String(getValues(name)).trimEnd(), body].filter(Boolean).join('\n\n');
    setValue(name, text, { shouldDirty: true, shouldValidate: true });
    flushSync(() => setAnchor(null));
    setFocus(name);
  }

  return (
    <>
      <Button
        size="small"
        startIcon={<FileText />}
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        onClick={(event) => setAnchor(event.currentTarget)}
      >
        Use a template
      </Button>
      {anchor && (
        <Menu open anchorEl={anchor} onClose={() => setAnchor(null)}>
          {data.map((template) => (
            <MenuItem key={template.id} onClick={() => insert(template.body)}>
              {template.name}
            </MenuItem>
          ))}
        </Menu>
      )}
    </>
  );
}
