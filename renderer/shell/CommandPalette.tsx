import { Typography } from '@mui/material';
import { useState } from 'react';
import { type Command, describeKeys, useCommand, useCommands } from '../shared/commands.ts';
import { SearchDialog } from '../shared/SearchDialog.tsx';

const EVERYWHERE = ['open', 'open-folder', 'settings'];

/** The screen's own commands come first, and the ways to the other screens last, in the order of the rail. */
const rankOf = ({ id }: Command) => (id.startsWith('show-') ? 2 : Number(EVERYWHERE.includes(id)));
const labelOf = (command: Command) => (rankOf(command) === 2 && command.keys) || command.title;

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
      .sort((a, b) => rankOf(a) - rankOf(b) || labelOf(a).localeCompare(labelOf(b)));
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
