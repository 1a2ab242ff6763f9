import { Box, Button, Stack, Typography } from '@mui/material';
import { Play } from 'lucide-react';
import { showPipeline, startRun } from '../pipeline/actions.ts';
import { runCommand, useCommand } from '../shared/commands.ts';
import { call } from '../shared/host.ts';
import { notifyError } from '../shared/notices.ts';
import { introduceTypes, useTypeColors } from '../shared/type-colors.ts';
import { MONO } from '../theme/text.ts';

const NAME = 'Meeting finder';

function Marked({ type, children }: { type: string; children: string }) {
  const { fill, line, text } = useTypeColors()(type);
  return (
    <Box
      component="span"
      sx={{ position: 'relative', display: 'inline-block', lineHeight: '24px', px: 0.375, borderRadius: '3px' }}
      style={{ background: fill, boxShadow: `inset 0 -2px ${line}` }}
    >
      {children}
      <Box
        component="span"
        sx={{
          position: 'absolute',
          left: 0,
          top: '100%',
          fontSize: 10,
          fontWeight: 600,
          lineHeight: '16px',
          color: text,
        }}
      >
        {type}
      </Box>
    </Box>
  );
}

/** A picture of what the example does, not a result. */
function Illustration() {
  introduceTypes(['Person', 'RoomNumber', 'DateAnnot', 'TimeAnnot', 'Meeting']);
  return (
    <Stack
      aria-hidden
      sx={{ flex: '1 1 340px', justifyContent: 'center', gap: 2.5, px: 3.5, py: 2.5, bgcolor: 'background.default' }}
    >
      <Box sx={{ fontSize: 14.5, lineHeight: '46px', maxWidth: 380 }}>
        <Marked type="Person">Mr. Bush</Marked> gives a talk on UIMA in room <Marked type="RoomNumber">GN-K35</Marked>{' '}
        on <Marked type="DateAnnot">May 12</Marked> at <Marked type="TimeAnnot">10:30 AM</Marked>.
      </Box>
      <Box
        sx={{
          fontFamily: MONO,
          fontSize: 12,
          px: 1.5,
          py: 0.875,
          border: 1,
          borderColor: 'divider',
          borderRadius: 1,
          bgcolor: 'background.paper',
          '& span': { color: 'primary.main' },
        }}
      >
        <span>{'<Meeting>'}</span>UIMA<span>{'</Meeting>'}</span>
      </Box>
    </Stack>
  );
}

export function ExampleCard() {
  useCommand({ id: 'run', title: 'Run the example', keys: 'Mod+Enter' }, async () =>
    startRun(NAME, await call('pipeline.example')),
  );
  const edit = async () => showPipeline(await call('pipeline.example'), NAME);
  return (
    <Stack
      component="section"
      aria-label="Example"
      direction="row"
      sx={{ flexWrap: 'wrap', border: 1, borderColor: 'divider', borderRadius: 1.5, overflow: 'hidden' }}
    >
      <Box sx={{ flex: '1 1 340px', p: 3.5 }}>
        <Typography variant="overline" color="textSecondary">
          Start with the example
        </Typography>
        <Typography variant="h2" sx={{ fontSize: 18, mb: 1 }}>
          {NAME}
        </Typography>
        <Typography color="textSecondary">
          Finds the meetings, rooms, dates and people in a few dozen sample notices, and indexes them. Then you can
          search for UIMA inside a meeting, or tell Mr. Bush from a garden bush.
        </Typography>
        <Stack direction="row" sx={{ gap: 1, mt: 2.5, '& button': { height: 32, px: 1.5 } }}>
          <Button variant="contained" startIcon={<Play size={14} />} onClick={() => runCommand('run')}>
            Run the example
          </Button>
          <Button variant="outlined" onClick={() => edit().catch(notifyError)}>
            See its pipeline
          </Button>
        </Stack>
      </Box>
      <Illustration />
    </Stack>
  );
}
