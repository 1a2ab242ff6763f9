import { Button, Tooltip } from '@mui/material';
import type { LucideIcon } from 'lucide-react';
import { type Command, describeKeys, runCommand, useCommand } from './commands.ts';
import { IconAction } from './IconAction.tsx';

interface Props extends Command {
  icon: LucideIcon;
  /** With none, only the icon shows. */
  variant?: 'outlined' | 'contained';
  action(): unknown;
}

/** A toolbar button that is also a command, with its keys. A failure of its action is shown as a notice. */
export function CommandButton({ icon: Icon, variant, action, ...command }: Props) {
  const { id, title, keys, enabled = true } = command;
  useCommand(command, action);
  const button = { disabled: !enabled, onClick: () => runCommand(id) };
  if (!variant) return <IconAction icon={Icon} label={title} keys={keys} {...button} />;
  return (
    <Tooltip describeChild title={keys && enabled ? describeKeys(keys) : ''}>
      <Button variant={variant} startIcon={<Icon size={14} />} sx={{ ml: 0.5 }} {...button}>
        {title}
      </Button>
    </Tooltip>
  );
}
