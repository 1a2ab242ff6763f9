import { List, ListItem, Typography } from '@mui/material';
import { FileCode, Files, Search, Workflow, X } from 'lucide-react';
import { baseName, displayPath, folderOf, formatMoment } from '../shared/format.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { open } from '../shared/navigation.ts';
import { forgetFile, useRecentFiles } from '../shared/session.ts';
import { HomeRow } from './HomeRow.tsx';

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
    <List disablePadding aria-label="Recent files" sx={{ mr: -3.5 }}>
      {recent.map((file) => (
        <ListItem key={file.path} disablePadding sx={{ '&:not(:hover, :focus-within) > button': { opacity: 0 } }}>
          <HomeRow
            icon={ICONS[file.kind]}
            title={baseName(file.path)}
            about={displayPath(folderOf(file.path))}
            aside={formatMoment(file.openedAt)}
            onClick={() => open(file)}
          />
          <IconAction icon={X} label={`Forget ${baseName(file.path)}`} onClick={() => forgetFile(file.path)} />
        </ListItem>
      ))}
    </List>
  );
}
