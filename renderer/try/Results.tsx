import { Box, Button, MenuItem, Select, Typography } from '@mui/material';
import { FlaskConical, Play } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import type { Problem } from '../../host/contract/index.ts';
import { Viewer } from '../documents/viewer/Viewer.tsx';
import { Waiting } from '../documents/Waiting.tsx';
import { formatDuration } from '../shared/format.ts';
import { EmptyState, Pane } from '../shared/layout.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Split } from '../shared/Split.tsx';
import type { TrialState } from './useTrial.ts';

const PATIENCE_MS = 3000;

const SLOW: Problem = {
  severity: 'warning',
  code: 'engine-slow',
  message: 'the engine has not answered for some seconds.',
  hint: 'If it hangs, stop it or start it anew. Saving its code starts it anew too.',
};

/** Whether a wait has gone on for long. Each new `result` starts the count again. */
function useIsSlow(isWaiting: boolean, result: unknown): boolean {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    setSlow(false);
    const timer = isWaiting ? setTimeout(() => setSlow(true), PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isWaiting, result]);
  return isSlow;
}

function Heading({ trial: { report, isLive, output, setOutput } }: { trial: TrialState }) {
  const { outputs = 0, ms = 0, problem } = report ?? {};
  const nameOf = (number: number) =>
    number === 0 ? `The input (${outputs} made from it)` : `Output ${number} of ${outputs}`;
  return (
    <>
      <Typography variant="h3" component="h2" noWrap sx={{ flexShrink: 0, fontVariantNumeric: 'tabular-nums' }}>
        {!isLive ? 'Stopped' : problem ? 'Failed' : `Analysed in ${formatDuration(ms)}`}
      </Typography>
      {outputs > 0 && (
        <Select
          value={output > outputs ? 0 : output}
          disabled={!isLive}
          onChange={(event) => setOutput(event.target.value)}
          inputProps={{ 'aria-label': 'CAS to show' }}
          sx={{ height: 26, ml: 0.5, fontSize: 12.5 }}
        >
          {Array.from({ length: outputs + 1 }, (_, number) => (
            <MenuItem key={number} value={number}>
              {nameOf(number)}
            </MenuItem>
          ))}
        </Select>
      )}
    </>
  );
}

function Log({ lines }: { lines: string[] }) {
  return (
    <Pane title="Log" sx={{ display: 'flex' }}>
      <Box
        component="pre"
        tabIndex={0}
        sx={{
          flex: 1,
          m: 0,
          px: 2,
          py: 1,
          overflow: 'auto',
          fontSize: 11.5,
          whiteSpace: 'pre-wrap',
          overflowWrap: 'anywhere',
        }}
      >
        {lines.join('\n')}
      </Box>
    </Pane>
  );
}

function Invitation({ trial: { engine, described, start }, onChoose }: Props) {
  if (!engine) {
    const choose = (
      <Button variant="contained" onClick={onChoose}>
        Choose an engine…
      </Button>
    );
    return (
      <EmptyState icon={FlaskConical} title="Try an engine on your own text" actions={choose}>
        The annotations follow as you type, change a parameter or save the engine’s code.
      </EmptyState>
    );
  }
  const button = (
    <Button variant="contained" startIcon={<Play size={14} />} onClick={start}>
      Start the engine
    </Button>
  );
  return (
    described.value && (
      <EmptyState icon={FlaskConical} title={`${described.value.name} is not running`} actions={button}>
        Starting it runs the code that its descriptor names, with your rights.
      </EmptyState>
    )
  );
}

interface Props {
  trial: TrialState;
  onChoose(): void;
}

export function Results({ trial, onChoose }: Props) {
  const { model, described, report, isLive, start } = trial;
  const { shown, problem, isLoading } = useStore(model.store);
  const isSlow = useIsSlow(isLoading, shown);
  const failure = described.problem ?? problem ?? report?.problem;
  const again = <Button onClick={start}>Start anew</Button>;
  const banner = isSlow ? (
    <ProblemView problem={SLOW} action={again} sx={{ m: 1, mb: 0 }} />
  ) : (
    failure && (
      <ProblemView
        problem={failure}
        action={failure === problem && again}
        sx={{ m: 1, mb: 0, flexShrink: 0, maxHeight: '40%', overflow: 'auto' }}
      />
    )
  );
  const log = report && report.log.length > 0 && <Log lines={report.log} />;
  const frame = (middle: ReactNode) => (
    <Split id="try.logHeight" side="bottom" label="Resize the log" initial={140} least={70} pane={log}>
      {middle}
    </Split>
  );
  return (
    <Box aria-busy={isLoading} sx={{ position: 'relative', display: 'flex', flex: 1, minHeight: 0 }}>
      {isLoading && <Waiting label="Analysing" />}
      {shown ? (
        <Viewer screen="try" heading={<Heading trial={trial} />} {...{ model, shown, banner, frame }} />
      ) : (
        frame(
          <>
            {banner}
            {!isLive && <Invitation trial={trial} onChoose={onChoose} />}
          </>,
        )
      )}
    </Box>
  );
}
