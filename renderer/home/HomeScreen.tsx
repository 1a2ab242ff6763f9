import { Box, Stack, Typography } from '@mui/material';
import { Command, FilePlus2, FileText, FlaskConical, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { FolderCard } from '../entities/FolderCard.tsx';
import { newPipeline } from '../pipeline/actions.ts';
import { describeKeys, runCommand, useCommand } from '../shared/commands.ts';
import { ExampleCard } from './ExampleCard.tsx';
import { HomeRow } from './HomeRow.tsx';
import { RecentFiles } from './RecentFiles.tsx';

const STARTS = [
  {
    command: 'new',
    keys: 'Mod+Alt+N',
    icon: FilePlus2,
    title: 'New pipeline',
    about: 'Pick a reader, engines and consumers',
  },
  { command: 'open', keys: 'Mod+O', icon: FileText, title: 'Open a file…', about: 'A pipeline, a descriptor or a CAS' },
  {
    command: 'open-folder',
    keys: 'Mod+Shift+O',
    icon: FolderOpen,
    title: 'Open a folder…',
    about: 'Annotated documents or an index',
  },
  {
    command: 'show-try',
    keys: 'Mod+5',
    icon: FlaskConical,
    title: 'Try an engine',
    about: 'See annotations as you type',
  },
  {
    command: 'commands',
    keys: 'Mod+K',
    icon: Command,
    title: 'Commands and shortcuts',
    about: 'All that the screen in view can do',
  },
];

function Column({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Box component="section" aria-label={title} sx={{ flex: '1 1 300px', minWidth: 0 }}>
      <Typography variant="overline" component="h2" color="textSecondary" sx={{ mb: 0.75 }}>
        {title}
      </Typography>
      {children}
    </Box>
  );
}

export default function HomeScreen() {
  useCommand({ id: 'new', title: 'New pipeline', keys: 'Mod+Alt+N' }, newPipeline);
  return (
    <Box sx={{ overflow: 'auto', px: 4 }}>
      <Stack sx={{ maxWidth: 920, mx: 'auto', pt: 'max(32px, 20vh - 104px)', pb: 4, gap: 4 }}>
        <div>
          <Typography variant="h1" sx={{ fontSize: 26, letterSpacing: '-0.025em' }}>
            Spanlight
          </Typography>
          <Typography color="textSecondary" sx={{ fontSize: 14 }}>
            Annotate document collections and search them by meaning.
          </Typography>
        </div>
        <Stack sx={{ gap: 2 }}>
          <FolderCard />
          <ExampleCard />
        </Stack>
        <Stack direction="row" sx={{ columnGap: 7, rowGap: 4, flexWrap: 'wrap' }}>
          <Column title="Start">
            {STARTS.map(({ command, keys, ...row }) => (
              <HomeRow key={command} {...row} aside={describeKeys(keys)} onClick={() => runCommand(command)} />
            ))}
          </Column>
          <Column title="Recent">
            <RecentFiles />
          </Column>
        </Stack>
      </Stack>
    </Box>
  );
}
