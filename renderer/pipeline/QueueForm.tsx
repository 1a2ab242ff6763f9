import { Checkbox, FormControlLabel, TextField } from '@mui/material';
import { settleQueue, useQueue, useTypedQueue } from '../run/queue.ts';
import { FormSection, WIDE } from '../shared/form.tsx';
import { capitalize } from '../shared/format.ts';

/** A refusal is shown at the field. */
const settle = () => settleQueue().catch(() => undefined);

export function QueueForm() {
  const [queue, setQueue] = useQueue();
  const { typed, refusal } = useTypedQueue();
  const help = queue?.hasPassword
    ? 'Its password is remembered until the workbench ends, and never saved.'
    : 'Such as redis://host:6379, or rediss:// for TLS. A password is asked for if the server wants one.';
  return (
    <FormSection
      title="Queue"
      about="Workers on other machines run the engines. The workbench keeps this setting, and the descriptor does not change."
    >
      <TextField
        label="Redis queue"
        sx={WIDE}
        placeholder="None: run on this computer"
        value={typed ?? queue?.url ?? ''}
        error={refusal !== undefined}
        helperText={refusal ? `${capitalize(refusal.message)} ${refusal.hint ?? ''}` : help}
        onChange={({ target }) => useTypedQueue.setState({ typed: target.value }, true)}
        onBlur={settle}
        onKeyDown={({ key }) => key === 'Enter' && settle()}
        slotProps={{ htmlInput: { spellCheck: false, autoComplete: 'off' } }}
      />
      {queue && (
        <FormControlLabel
          sx={WIDE}
          label="The workers see the same files under the same paths, and read and write them directly"
          control={
            <Checkbox
              checked={queue.sharedDisk ?? false}
              onChange={(_, sharedDisk) => setQueue({ ...queue, sharedDisk })}
            />
          }
        />
      )}
    </FormSection>
  );
}
