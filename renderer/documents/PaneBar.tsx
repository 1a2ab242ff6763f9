import { Stack, type StackProps } from '@mui/material';

/** A row of controls that lines up with the headings of the panes beside it. */
export function PaneBar({ sx, ...stack }: StackProps) {
  const bar = {
    alignItems: 'center',
    gap: 1,
    flexShrink: 0,
    height: 37,
    pl: 2,
    pr: 1,
    borderBottom: 1,
    borderColor: 'divider',
  };
  return <Stack direction="row" sx={[bar, ...[sx ?? {}].flat()]} {...stack} />;
}
