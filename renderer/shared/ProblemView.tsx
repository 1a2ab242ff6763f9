import { alpha, Box, Link, Stack, type SxProps, Typography, useTheme } from '@mui/material';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Place, Problem } from '../../host/contract/index.ts';
import { MONO } from '../theme/text.ts';
import { extendDataPath, hintForWindow, isAboutDataPath } from './data-path.ts';
import { baseName, capitalize, displayPath } from './format.ts';
import { navigate } from './navigation.ts';
import { notifyError } from './notices.ts';

export function SeverityIcon({ severity }: Pick<Problem, 'severity'>) {
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  return <Icon role="img" aria-label={severity} color={useTheme().palette[severity].main} />;
}

/** `rooms.xml:14:9`, which opens the editor there. A place without a line is its whole path, and the subject of the message below. */
function PlaceLink({ place: { file, line, column } }: { place: Place }) {
  const sx = { fontFamily: MONO, fontSize: 11.5, overflowWrap: 'anywhere', textAlign: 'left' } as const;
  const position = [line, column].filter((part) => part !== undefined);
  if (!file || !line || !/\.(xml|wsdd)$/i.test(file)) {
    const text = file
      ? [displayPath(file), ...position].join(':')
      : [line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
    return <Box sx={{ ...sx, color: 'text.secondary', order: file && !line ? -1 : 0, py: '2px' }}>{text}</Box>;
  }
  return (
    <Link component="button" title={file} sx={sx} onClick={() => navigate('descriptors', { file, line, column })}>
      {[baseName(file), ...position].join(':')}
    </Link>
  );
}

/** A problem's place, cause and remedy, with no frame: for lists. */
export function ProblemText({ problem }: { problem: Problem }) {
  const { severity, message, hint, place } = problem;
  return (
    <Stack direction="row" sx={{ gap: 1, flex: 1, minWidth: 0, '& > svg': { mt: '2px' } }}>
      <SeverityIcon severity={severity} />
      <Stack sx={{ minWidth: 0, alignItems: 'flex-start', overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' }}>
        <Typography>{capitalize(message)}</Typography>
        {hint && (
          <Typography variant="body2" color="textSecondary">
            {hintForWindow(hint)}{' '}
            {isAboutDataPath(hint) && (
              <Link
                component="button"
                underline="always"
                sx={{ font: 'inherit', verticalAlign: 'baseline' }}
                onClick={() => extendDataPath(problem).catch(notifyError)}
              >
                Add a folder…
              </Link>
            )}
          </Typography>
        )}
        {place && <PlaceLink place={place} />}
      </Stack>
    </Stack>
  );
}

/** A problem in a tinted box, announced to screen readers. */
export function ProblemView({ problem, action, sx }: { problem: Problem; action?: ReactNode; sx?: SxProps }) {
  const tint = useTheme().palette[problem.severity].main;
  const frame = { border: 1, borderColor: alpha(tint, 0.3), borderRadius: 1, bgcolor: alpha(tint, 0.06) };
  return (
    <Stack
      role="alert"
      direction="row"
      sx={[{ ...frame, gap: 1, px: 1.5, py: 1, alignItems: 'flex-start' }, ...[sx ?? {}].flat()]}
    >
      <ProblemText problem={problem} />
      {action}
    </Stack>
  );
}
