import { Box, Button, Stack } from '@mui/material';
import type { PipelineProblem, Step } from '../../host/contract/pipeline.ts';
import { Pane } from '../shared/layout.tsx';
import { ProblemText } from '../shared/ProblemView.tsx';
import { ellipsis } from '../theme/text.ts';
import { select } from './draft.ts';

export function PipelineProblems({
  problems,
  nameOfStep,
}: {
  problems: PipelineProblem[];
  nameOfStep(step: Step): string;
}) {
  return (
    <Pane title={`Problems (${problems.length})`}>
      {problems.map(({ step, ...problem }, at) => (
        <Stack
          key={at}
          direction="row"
          sx={{ px: 2, py: 0.75, gap: 2, alignItems: 'flex-start', '& + &': { borderTop: 1, borderColor: 'divider' } }}
        >
          <ProblemText problem={problem} />
          {step !== undefined && (
            <Button
              aria-label={`Show ${nameOfStep(step)}`}
              sx={{ my: -0.5, mr: -1, maxWidth: 240 }}
              onClick={() => select(step)}
            >
              <Box sx={ellipsis}>{nameOfStep(step)}</Box>
            </Button>
          )}
        </Stack>
      ))}
    </Pane>
  );
}
