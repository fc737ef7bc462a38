import { Box, Button, IconButton, LinearProgress, Stack, Typography } from '@mui/material';
import { FileText, Paperclip, X } from 'lucide-react';
import { useId, useRef, type ChangeEvent, type ReactNode } from 'react';
import { useController, useFormContext } from 'react-hook-form';
import { FileService } from '../../../../protos/generated/documents.ts';
import type { StoredFile } from '../../../../protos/generated/platform.ts';
import { api } from '../../../shared/api.ts';
import { ACCEPTED_EXTENSIONS, explainFault, formatSize, MAX_FILES } from '../../../shared/files.ts';
import { useUploads } from '../../../shared/uploads.ts';
import { FieldNotes } from './field.tsx';

const MAX_MEGABYTES = 100;

function FileRow(props: { name: string; onRemove: () => void; children: ReactNode }): ReactNode {
  return (
    <Stack
      direction="row"
      spacing={1}
      sx={{
        alignItems: 'center',
        mb: 1,
        pl: 1.5,
        pr: 0.5,
        py: 0.25,
        borderRadius: 1,
        bgcolor: 'action.hover',
      }}
    >
      <FileText />
      <Box sx={{ flex: 1, overflowWrap: 'anywhere' }}>{props.name}</Box>
      {props.children}
      <IconButton size="small" aria-label={`Remove ${props.name}`} onClick={props.onRemove}>
        <X />
      </IconButton>
    </Stack>
  );
}

/** Holds `StoredFile[]`. Files go up as they are chosen, and the form waits for them. */
export function FileInput({ name }: { name: string }): ReactNode {
  const notesId = useId();
  const picker = useRef<HTMLInputElement>(null);
  const { getValues } = useFormContext();
  const held = (): StoredFile[] => getValues(name) ?? [];

  const uploads = useUploads({
    attached: held().length,
    maxMegabytes: MAX_MEGABYTES,
    send: (file, options) => api(FileService).uploadFile({}, file, options),
    onStored: (file): void => field.onChange([...held(), file]),
    explain: (fault) => explainFault(fault, MAX_MEGABYTES),
  });
  const isUploading = uploads.underWay.length > 0;
  const { field, fieldState } = useController({
    name,
    rules: { validate: () => !isUploading || 'Wait for the files to finish uploading.' },
  });

  function choose({ target }: ChangeEvent<HTMLInputElement>): void {
    uploads.add(Array.from(target.files ?? []));
    // So that the same file can be chosen again after a failure.
    target.value = '';
  }

  return (
    <div>
      {held().map((file) => (
        <FileRow
          key={file.id}
          name={file.name}
          onRemove={() => field.onChange(held().filter(({ id }) => id !== file.id))}
        >
          <Typography variant="body2" color="textSecondary">
            {formatSize(file.size)}
          </Typography>
        </FileRow>
      ))}
      {uploads.underWay.map(({ id, name: fileName, share, cancel }) => (
        <FileRow key={id} name={fileName} onRemove={cancel}>
          <LinearProgress
            variant="determinate"
            value={share * 100}
            aria-label={`Uploading ${fileName}`}
            sx={{ width: 96 }}
          />
        </FileRow>
      ))}
      <Button
        size="small"
        startIcon={<Paperclip />}
        aria-describedby={notesId}
        onClick={() => picker.current?.click()}
      >
        Attach files
      </Button>
      <input
        hidden
        type="file"
        multiple
        accept={ACCEPTED_EXTENSIONS}
        ref={picker}
        onChange={choose}
      />
      <div aria-live="polite">
        <FieldNotes
          id={notesId}
          hint={`Up to ${MAX_FILES} files of ${MAX_MEGABYTES} MB each.`}
          error={[isUploading && fieldState.error?.message, ...uploads.refusals]
            .filter(Boolean)
            .join(' ')}
        />
      </div>
    </div>
  );
}
