import { Box, List, ListItem, ListItemButton, Typography } from '@mui/material';
import { FileCode, Files, Search, Workflow, X } from 'lucide-react';
import { baseName, displayPath, folderOf, formatMoment } from '../shared/format.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { open } from '../shared/navigation.ts';
import { forgetFile, useRecentFiles } from '../shared/session.ts';

const ICONS = { pipeline: Workflow, descriptor: FileCode, documents: Files, index: Search };

export function RecentFiles() {
  const recent = useRecentFiles();
  if (recent.length === 0) {
    return (
      <Typography color="textSecondary" sx={{ py: 1 }}>
        Pipelines, documents, indexes and descriptors that you open will be listed here.
      </Typography>
    );
  }
  return (
    <List disablePadding aria-label="Recent files" sx={{ mx: -1 }}>
      {recent.map((file) => (
        <ListItem key={file.path} disablePadding sx={{ '&:not(:hover, :focus-within) > button': { opacity: 0 } }}>
          <ListItemButton title={file.path} onClick={() => open(file)} sx={{ minWidth: 0, gap: 1.5 }}>
            <Box component={ICONS[file.kind]} role="img" aria-label={file.kind} sx={{ color: 'text.secondary' }} />
            <Box sx={{ flex: 1, minWidth: 0 }}>
              <Typography noWrap sx={{ fontWeight: 500 }}>
                {baseName(file.path)}
              </Typography>
              <Typography noWrap component="p" variant="caption" color="textSecondary">
                {displayPath(folderOf(file.path))}
              </Typography>
            </Box>
            <Typography variant="caption" color="textSecondary">
              {formatMoment(file.openedAt)}
            </Typography>
          </ListItemButton>
          <IconAction icon={X} label={`Forget ${baseName(file.path)}`} onClick={() => forgetFile(file.path)} />
        </ListItem>
      ))}
    </List>
  );
}
