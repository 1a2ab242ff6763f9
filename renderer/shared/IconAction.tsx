import { IconButton, type IconButtonProps, Tooltip } from '@mui/material';
import type { LucideIcon } from 'lucide-react';
import { describeKeys } from './commands.ts';

interface Props extends IconButtonProps {
  icon: LucideIcon;
  label: string;
  /** Only shown. `useCommand` makes them work. */
  keys?: string;
}

/** An icon button with its name as a tooltip. */
export function IconAction({ icon: Icon, label, keys, ...button }: Props) {
  const control = (
    <IconButton aria-label={label} {...button}>
      <Icon />
    </IconButton>
  );
  // A disabled button sends no events, so its tooltip would never close.
  return (
    <Tooltip title={button.disabled ? '' : `${label}${keys ? ` (${describeKeys(keys)})` : ''}`}>{control}</Tooltip>
  );
}
