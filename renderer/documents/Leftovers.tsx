import { Box, Link, Typography } from '@mui/material';
import { plural } from '../shared/format.ts';

interface Props {
  count: number;
  areShown: boolean;
  onChange(areShown: boolean): void;
}

/** Tells of the files that a run found in its folder and did not write. */
export function Leftovers({ count, areShown, onChange }: Props) {
  return (
    <Box sx={{ px: 2, py: 1, borderTop: 1, borderColor: 'divider' }}>
      <Typography variant="caption" component="p" color="textSecondary">
        The folder also holds {plural(count, 'file')} that this run did not write.
      </Typography>
      <Link component="button" variant="caption" underline="always" onClick={() => onChange(!areShown)}>
        {areShown ? 'Hide' : 'Show'} older files
      </Link>
    </Box>
  );
}
