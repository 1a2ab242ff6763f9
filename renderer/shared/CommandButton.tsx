import { Button, Tooltip } from '@mui/material';
import type { LucideIcon } from 'lucide-react';
import type { MouseEvent } from 'react';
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
  if (!variant)
    return <IconAction icon={Icon} label={title} keys={keys} disabled={!enabled} onClick={() => runCommand(id)} />;
  // Run gives way to Stop in the same place, which the second half of a double click must not press.
  const onClick = ({ detail }: MouseEvent) => detail < 2 && runCommand(id);
  return (
    <Tooltip describeChild title={keys && enabled ? describeKeys(keys) : ''}>
      <Button variant={variant} startIcon={<Icon size={14} />} sx={{ ml: 0.5 }} disabled={!enabled} onClick={onClick}>
        {title}
      </Button>
    </Tooltip>
  );
}
