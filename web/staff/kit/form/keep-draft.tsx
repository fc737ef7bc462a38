import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { useFormContext, type FieldValues } from 'react-hook-form';
import { useStored } from '../../../shared/stored.ts';
import { useSession } from '../../session/session.ts';

/** Inside a form, keeps what was typed through a reload or a visit to another page of this tab. */
export function KeepDraft({ name }: { name: string }): ReactNode {
  const { setValue, watch } = useFormContext();
  const draft = useStored<FieldValues>(`${useSession().profile.id}/${name}`, {});

  const keep = useEffectEvent((values: FieldValues) => draft.change(structuredClone(values)));
  const restore = useEffectEvent(() => {
    for (const [field, value] of Object.entries(draft.value)) {
      setValue(field, value, { shouldDirty: true });
    }
  });

  useEffect(() => {
    restore();
    return watch((values) => keep(values)).unsubscribe;
  }, [watch]);
  return null;
}
