import { Box, Stack, Tab as TabButton, Tabs } from '@mui/material';
import { Circle, X } from 'lucide-react';
import type { ReactNode, SyntheticEvent } from 'react';
import { baseName, displayPath, folderOf } from '../shared/format.ts';
import { notifyError } from '../shared/notices.ts';
import { closeTab } from './saving.ts';
import { isUnsaved, useTabs } from './tabs.ts';

const BAR = {
  ...{ height: 37, flex: 'none', alignItems: 'center', pr: 1, bgcolor: 'background.default' },
  ...{ borderBottom: 1, borderColor: 'divider' },
  '& .MuiTabs-root': { flex: 1 },
  '& .MuiTabs-indicator': { top: 0, transition: 'none' },
};

const TAB = {
  ...{ flexDirection: 'row', gap: 0.75, pl: 1.75, pr: 0.75, maxWidth: 'none', whiteSpace: 'nowrap', fontWeight: 400 },
  ...{ borderRight: 1, borderColor: 'divider' },
  '&.Mui-selected': { color: 'text.primary', bgcolor: 'background.paper' },
  '&:not(:hover, .Mui-selected) [data-unsaved=false]': { visibility: 'hidden' },
};

const CLOSER = {
  ...{ display: 'grid', placeItems: 'center', width: 20, height: 20, borderRadius: 1, color: 'text.secondary' },
  '&:hover': { bgcolor: 'action.hover' },
  '&:is(:hover, [data-unsaved=false]) .lucide-circle, &:not(:hover)[data-unsaved=true] .lucide-x': { display: 'none' },
};

function close(event: SyntheticEvent, file: string): void {
  event.stopPropagation();
  closeTab(file).catch(notifyError);
}

/** `children` stand at the end of the bar. */
export function TabBar({ children }: { children: ReactNode }) {
  const { tabs, current } = useTabs();
  return (
    <Stack direction="row" sx={BAR}>
      <Tabs value={current ?? false} variant="scrollable" aria-label="Open descriptors">
        {tabs.map((tab) => {
          const { file } = tab;
          const hasNamesake = tabs.some((other) => other !== tab && baseName(other.file) === baseName(file));
          const name = hasNamesake ? `${baseName(file)} · ${baseName(folderOf(file))}` : baseName(file);
          // A tab may hold no button, so the cross is for the pointer alone. Delete does the same.
          const closer = (
            <Box
              component="span"
              aria-hidden
              title="Close"
              data-unsaved={isUnsaved(tab)}
              sx={CLOSER}
              onClick={(event) => close(event, file)}
            >
              <X size={14} />
              <Circle size={8} fill="currentColor" />
            </Box>
          );
          return (
            <TabButton
              key={file}
              value={file}
              title={displayPath(file)}
              aria-label={isUnsaved(tab) ? `${name}, unsaved` : name}
              aria-keyshortcuts="Delete"
              label={
                <>
                  {name}
                  {closer}
                </>
              }
              sx={TAB}
              onClick={({ detail }) => useTabs.setState({ current: file, target: detail > 0 ? { file } : undefined })}
              onAuxClick={(event) => event.button === 1 && close(event, file)}
              onKeyDown={(event) => event.key === 'Delete' && close(event, file)}
            />
          );
        })}
      </Tabs>
      {children}
    </Stack>
  );
}
