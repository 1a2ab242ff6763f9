import { Box, Button, Chip, LinearProgress, Stack, Tab, Tabs, Typography } from '@mui/material';
import type { Problem } from '../../host/contract/index.ts';
import { hasEnded, LOGIN_REFUSED, type RunSummary } from '../../host/contract/runs.ts';
import { runCommand } from '../shared/commands.ts';
import { formatCount } from '../shared/format.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Figures } from './Figures.tsx';
import { Results } from './Results.tsx';
import { RunStatus } from './RunStatus.tsx';
import { Failures, Log, Overview } from './RunTabs.tsx';
import { describeProgress, percentDone } from './runs.ts';
import { Whereabouts } from './Whereabouts.tsx';

const TABS = { overview: Overview, failures: Failures, log: Log };

export type RunTab = keyof typeof TABS;

const warning = (code: string, message: string, hint?: string): Problem => ({
  severity: 'warning',
  code,
  message,
  hint,
});

function problemsOf({ state, error, holdUp, disabled }: RunSummary): Problem[] {
  const [cause, ...remedy] = holdUp && !hasEnded(state) ? holdUp.split(/\n\s*/) : [];
  const hint = error?.code === LOGIN_REFUSED ? 'The next try asks for the password.' : error?.hint;
  return [
    ...(error ? [{ ...error, hint }] : []),
    ...(cause ? [warning('held-up', cause, remedy.join(' '))] : []),
    ...disabled.map((name) =>
      warning(
        'component-disabled',
        `"${name}" was disabled after too many errors, and did not see the documents after that.`,
      ),
    ),
  ];
}

export function RunDetail({ run, tab, onTab }: { run: RunSummary; tab: RunTab; onTab(tab: RunTab): void }) {
  const { name, state, progress } = run;
  const percent =
    percentDone(progress) ?? (hasEnded(state) || state === 'paused' ? 100 * Number(state === 'completed') : undefined);
  const Body = TABS[tab];
  const edit = (
    <Button sx={{ flex: 'none', my: -0.5, mr: -1 }} onClick={() => runCommand('edit-run')}>
      Edit the pipeline
    </Button>
  );
  return (
    <>
      <Stack sx={{ px: 3, pt: 2, pb: 1.5, gap: 1.5 }}>
        <Stack direction="row" sx={{ alignItems: 'center', gap: 1, height: 28 }}>
          <Typography variant="h2" noWrap sx={{ mr: 0.5 }}>
            {name}{' '}
            <Box component="span" sx={{ color: 'text.secondary', fontWeight: 400 }}>
              #{run.number}
            </Box>
          </Typography>
          <RunStatus run={run} />
          {run.queue && <Chip variant="outlined" label={`On ${run.queue.url}`} sx={{ minWidth: 0, ml: 0.5 }} />}
          <Box sx={{ flex: 1 }} />
          {hasEnded(state) && <Results run={run} />}
        </Stack>
        <Stack direction="row" sx={{ alignItems: 'center', gap: 2 }}>
          <LinearProgress
            aria-label="Progress"
            variant={percent === undefined ? 'indeterminate' : 'determinate'}
            value={percent}
            sx={{ flex: 1, height: 6 }}
          />
          <Typography variant="body2" color="textSecondary" sx={{ fontVariantNumeric: 'tabular-nums' }}>
            {describeProgress(progress)}
          </Typography>
        </Stack>
        <Figures run={run} />
        <Whereabouts run={run} />
        {problemsOf(run).map((problem) => (
          <ProblemView
            key={problem.message}
            problem={problem}
            action={hasEnded(state) && edit}
            sx={{ maxHeight: 160, overflow: 'auto' }}
          />
        ))}
      </Stack>
      <Tabs
        value={tab}
        onChange={(_, chosen) => onTab(chosen)}
        aria-label="Details of the run"
        sx={{ px: 1.5, borderBottom: 1, borderColor: 'divider' }}
      >
        <Tab value="overview" label="Overview" />
        <Tab
          value="failures"
          label={progress.failed > 0 ? `Failed documents (${formatCount(progress.failed)})` : 'Failed documents'}
        />
        <Tab value="log" label="Log" />
      </Tabs>
      <Body key={run.id} run={run} />
    </>
  );
}
