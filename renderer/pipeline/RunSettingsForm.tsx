import { Checkbox, FormControlLabel, TextField, Typography } from '@mui/material';
import type { CpeDescriptor } from '../../host/contract/pipeline.ts';
import { FormSection, WIDE } from '../shared/form.tsx';
import { NumberField } from '../shared/NumberField.tsx';
import { PathField } from '../shared/PathField.tsx';
import { edit } from './draft.ts';
import { QueueForm } from './QueueForm.tsx';

export function RunSettingsForm({ cpe }: { cpe: CpeDescriptor }) {
  const { threads, casPoolSize, numToProcess = -1, startAt = '', checkpoint, dropCasOnException = false } = cpe;
  const set = (changes: Partial<CpeDescriptor>) => edit(changes, { subject: Object.keys(changes).join() });
  const setCheckpoint = (changes: typeof checkpoint & {}) =>
    edit({ checkpoint: { ...checkpoint, ...changes } }, { subject: Object.keys(changes).join() });
  return (
    <>
      <Typography variant="h2" sx={{ mb: 2.5 }}>
        Run settings
      </Typography>
      <FormSection
        title="Threads and pool"
        about="Each thread runs the whole pipeline on documents of its own, and needs a CAS from the pool."
      >
        <NumberField
          label="Threads"
          least={1}
          most={256}
          placeholder="1"
          value={threads}
          onChange={(count) => set({ threads: count })}
        />
        <NumberField
          label="CAS pool size"
          least={1}
          placeholder="Enough for the threads"
          value={casPoolSize}
          onChange={(size) => set({ casPoolSize: size })}
        />
      </FormSection>
      <QueueForm />
      <FormSection title="Documents" about="Try a pipeline on a few documents before you run it on all.">
        <NumberField
          label="Process at most"
          least={0}
          placeholder="All"
          value={numToProcess < 0 ? undefined : numToProcess}
          onChange={(count = -1) => set({ numToProcess: count })}
        />
        <TextField
          label="Skip at the start"
          placeholder="None"
          value={startAt}
          onChange={({ target }) => set({ startAt: target.value || undefined })}
        />
        <FormControlLabel
          sx={WIDE}
          label="Drop a document at its first error, without trying it again"
          control={<Checkbox checked={dropCasOnException} onChange={(_, drop) => edit({ dropCasOnException: drop })} />}
        />
      </FormSection>
      <FormSection
        title="Checkpoints"
        about="A checkpoint records which documents are done, so that an interrupted run can be resumed."
      >
        <PathField
          kind="save"
          label="Checkpoint file"
          sx={WIDE}
          placeholder="In the data folder"
          value={checkpoint?.file ?? ''}
          onChange={(file) => setCheckpoint({ file })}
        />
        <NumberField
          label="Time between checkpoints (ms)"
          least={0}
          placeholder="60000"
          helperText="A minute at most is used."
          value={checkpoint?.time}
          onChange={(time) => setCheckpoint({ time })}
        />
        <NumberField
          label="Documents between checkpoints"
          least={1}
          placeholder="50000"
          value={checkpoint?.batch}
          onChange={(batch) => setCheckpoint({ batch })}
        />
      </FormSection>
    </>
  );
}
