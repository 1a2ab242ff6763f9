import { Box } from '@mui/material';
import { Screen } from '../shared/layout.tsx';
import { RecentFiles } from './RecentFiles.tsx';

export default function HomeScreen() {
  return (
    <Screen title="Home">
      <Box sx={{ p: 3 }}>
        <RecentFiles />
      </Box>
    </Screen>
  );
}
