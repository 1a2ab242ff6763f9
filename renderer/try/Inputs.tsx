import { Box, Button, Link, Stack, TextField, Typography } from '@mui/material';
import { Clamped } from '../shared/Clamped.tsx';
import { Pane } from '../shared/layout.tsx';
import { ParameterForm } from '../shared/ParameterForm.tsx';
import { Split } from '../shared/Split.tsx';
import type { TrialState } from './useTrial.ts';

const SAMPLE = `Reading group

Dr. Okonkwo talks about UIMA on March 12, 2031, from 2:00 PM to 3:30 PM in room GN-K35. Mr. Bush brings the biscuits.

Questions go to seminars@example.org.`;

const TEXT_AREA = {
  flex: 1,
  p: 2,
  border: 0,
  resize: 'none',
  font: 'inherit',
  fontSize: 13.5,
  color: 'inherit',
  bgcolor: 'background.paper',
  unicodeBidi: 'plaintext',
  '&::placeholder': { color: 'text.secondary' },
};

function TextPane({ trial: { text, changeText, language, setLanguage } }: { trial: TrialState }) {
  const actions = (
    <>
      {text === '' && <Button onClick={() => changeText(SAMPLE)}>Use a sample</Button>}
      <Typography
        component="label"
        variant="caption"
        color="textSecondary"
        sx={{ display: 'flex', alignItems: 'center', gap: 1 }}
      >
        Language
        <TextField
          value={language}
          onChange={(event) => setLanguage(event.target.value.trim())}
          slotProps={{ htmlInput: { spellCheck: false }, input: { sx: { width: 62, height: 26, fontSize: 12.5 } } }}
        />
      </Typography>
    </>
  );
  return (
    <Pane title="Input" actions={actions} sx={{ display: 'flex' }}>
      <Box
        component="textarea"
        aria-label="Text to analyse"
        placeholder="Paste or type a text"
        spellCheck={false}
        value={text}
        onChange={(event) => changeText(event.target.value)}
        sx={TEXT_AREA}
      />
    </Pane>
  );
}

function Parameters({ trial: { engine, described, changes, setChanges }, onChoose }: Props) {
  const { description, parts } = (engine && described.value) || {};
  return (
    <Pane title="Parameters" sx={{ p: 2 }}>
      <Stack sx={{ gap: 2.5 }}>
        {!engine && (
          <Typography color="textSecondary">
            They appear here once you{' '}
            <Link
              component="button"
              underline="always"
              sx={{ font: 'inherit', verticalAlign: 'baseline' }}
              onClick={onChoose}
            >
              pick an engine
            </Link>
            .
          </Typography>
        )}
        {description && (
          <div>
            <Clamped key={description} text={description} />
          </div>
        )}
        {parts?.length === 0 && <Typography color="textSecondary">This engine has no parameters.</Typography>}
        {parts?.map(({ path, fields }) => (
          <Stack key={path} role="group" aria-label={path || undefined} sx={{ gap: 1 }}>
            {path && (
              <Typography variant="h3" sx={{ pb: 0.5, borderBottom: 1, borderColor: 'divider' }}>
                {path.replaceAll('/', ' › ')}
              </Typography>
            )}
            <ParameterForm
              fields={fields}
              changes={changes[path] ?? []}
              onChange={(next) => setChanges({ ...changes, [path]: next })}
            />
          </Stack>
        ))}
      </Stack>
    </Pane>
  );
}

interface Props {
  trial: TrialState;
  onChoose(): void;
}

export function Inputs(props: Props) {
  return (
    <Split id="try.textHeight" side="top" label="Resize the text" initial={336} pane={<TextPane trial={props.trial} />}>
      <Parameters {...props} />
    </Split>
  );
}
