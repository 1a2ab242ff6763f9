import { Box, Button, Stack, Typography } from '@mui/material';
import { FolderSearch } from 'lucide-react';
import { runCommand, useCommand } from '../shared/commands.ts';
import { analyseFolder } from './analyse.ts';

const CARD = {
  alignItems: 'center',
  flexWrap: 'wrap',
  gap: 2,
  px: 3.5,
  py: 2.5,
  border: 1,
  borderColor: 'divider',
  borderRadius: 1.5,
};

/** The first screen's way in for someone who has documents and nothing else. */
export function FolderCard() {
  useCommand({ id: 'analyse-folder', title: 'Analyse a folder…' }, analyseFolder);
  return (
    <Stack component="section" aria-label="Your documents" direction="row" sx={CARD}>
      <Box sx={{ flex: '1 1 340px' }}>
        <Typography variant="overline" component="h2" color="textSecondary">
          Start with your documents
        </Typography>
        <Typography color="textSecondary">
          Find the people, organizations, places, dates and amounts in text, PDF, Word, mail and web files.
        </Typography>
      </Box>
      <Button
        variant="contained"
        startIcon={<FolderSearch size={14} />}
        sx={{ height: 32, px: 1.5 }}
        onClick={() => runCommand('analyse-folder')}
      >
        Analyse a folder…
      </Button>
    </Stack>
  );
}
