import { Box, ButtonBase, Stack, Typography, useTheme } from '@mui/material';
import { CircleCheck } from 'lucide-react';
import type { Problem } from '../../host/contract/index.ts';
import { hintForWindow } from '../shared/data-path.ts';
import { baseName, capitalize, plural } from '../shared/format.ts';
import { Pane } from '../shared/layout.tsx';
import { notifyError } from '../shared/notices.ts';
import { SeverityIcon } from '../shared/ProblemView.tsx';
import { MONO } from '../theme/text.ts';
import { show } from './tabs.ts';

const MOST_LISTED = 200;

const ROW = {
  ...{ width: '100%', alignItems: 'flex-start', gap: 1, px: 1.25, py: 0.5, borderRadius: 1, font: 'inherit' },
  ...{ textAlign: 'left', '& > svg': { mt: '2px' }, '&:hover': { bgcolor: 'action.hover' } },
};

function ProblemRow({ problem: { severity, message, hint, place = {} }, file }: { problem: Problem; file: string }) {
  const target = { ...place, file: place.file ?? file };
  return (
    <li>
      <ButtonBase sx={ROW} onClick={() => show(target).catch(notifyError)}>
        <SeverityIcon severity={severity} />
        <Box component="span" sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
          {capitalize(message)}{' '}
          <Typography component="span" color="textSecondary">
            {hintForWindow(hint)}
          </Typography>
        </Box>
        <Box
          component="span"
          title={target.file}
          sx={{ fontFamily: MONO, fontSize: 11.5, color: 'text.secondary', mt: '1px' }}
        >
          {[baseName(target.file), place.line, place.column].filter(Boolean).join(':')}
        </Box>
      </ButtonBase>
    </li>
  );
}

/** `problems` is absent until the file has been checked. */
export function Problems({ problems, file }: { problems?: Problem[]; file: string }) {
  const { palette } = useTheme();
  const counts = ['error', 'warning'].flatMap((severity) => {
    const count = problems?.filter((problem) => problem.severity === severity).length;
    return count ? plural(count, severity) : [];
  });
  const summary = (
    <Typography role="status" variant="caption" color="textSecondary" sx={{ pr: 1 }}>
      {counts.join(', ')}
      {problems && problems.length > MOST_LISTED && ` (the first ${MOST_LISTED} are listed)`}
    </Typography>
  );
  return (
    <Pane title="Problems" actions={summary} sx={{ p: 0.75 }}>
      {problems?.length === 0 && (
        <Stack direction="row" sx={{ alignItems: 'center', gap: 1, px: 1.25, py: 0.5 }}>
          <CircleCheck color={palette.success.main} />
          <Typography color="textSecondary">No problems in this descriptor or in what it imports.</Typography>
        </Stack>
      )}
      <Box component="ul" sx={{ m: 0, p: 0, listStyle: 'none' }}>
        {problems?.slice(0, MOST_LISTED).map((problem) => (
          <ProblemRow key={JSON.stringify(problem)} problem={problem} file={file} />
        ))}
      </Box>
    </Pane>
  );
}
