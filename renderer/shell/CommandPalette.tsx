import { Typography } from '@mui/material';
import { useState } from 'react';
import { describeKeys, useCommand, useCommands } from '../shared/commands.ts';
import { SearchDialog } from '../shared/SearchDialog.tsx';

/** Lists what can be done here and now, each with its keys. */
export function CommandPalette() {
  const [open, setOpen] = useState(false);
  const commands = useCommands();
  useCommand({ id: 'commands', title: 'Show commands and shortcuts', keys: 'Mod+K' }, () => setOpen(true));
  if (!open) return null;

  function find(query: string) {
    const words = query.toLowerCase().split(/\s+/);
    return commands
      .filter(
        ({ id, enabled, title }) =>
          id !== 'commands' && enabled && words.every((word) => title.toLowerCase().includes(word)),
      )
      .sort((a, b) => a.title.localeCompare(b.title));
  }

  return (
    <SearchDialog
      title="Commands"
      placeholder="Find a command"
      empty="No command of that name can be used here."
      find={find}
      rowHeight={32}
      onClose={() => setOpen(false)}
      onPick={(command) => {
        setOpen(false);
        command.run();
      }}
    >
      {({ title, keys }) => (
        <>
          <Typography noWrap sx={{ flex: 1 }}>
            {title}
          </Typography>
          <Typography variant="caption" color="textSecondary">
            {keys && describeKeys(keys)}
          </Typography>
        </>
      )}
    </SearchDialog>
  );
}
