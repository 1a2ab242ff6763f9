import { Link, Typography } from '@mui/material';
import { displayPath, joinPath } from './format.ts';
import { useAnswer } from './host.ts';

/** A path that starts at no root, drive, variable or URL scheme. */
export const isRelativePath = (path: string) => /^(?![\\/$]|[a-z][a-z\d+.-]*:)./i.test(path);

interface Props {
  path: string;
  /** Where a result is better put. */
  folder?: string;
  onChange(path: string): void;
}

/** Tells where a relative path leads, since a window does not show the folder that it was started in. */
export function RelativePath({ path, folder, onChange }: Props) {
  const located = useAnswer('files.locate', { path }).value?.path;
  const better = folder && joinPath(folder, path.replace(/^\.[\\/]/, ''));
  const isBundled = useAnswer('files.isBundled', { path }).value;
  if (isBundled === undefined) return null;
  if (isBundled && !folder)
    return <Typography variant="caption">This comes with Spanlight, wherever that is installed.</Typography>;
  return (
    <Typography variant="caption" sx={{ overflowWrap: 'anywhere' }}>
      {located && `From the folder in which the workbench was started, this is ${displayPath(located)}. `}
      {located && better && better !== located && (
        <Link
          component="button"
          underline="always"
          sx={{ font: 'inherit', textAlign: 'left', verticalAlign: 'baseline' }}
          onClick={() => onChange(better)}
        >
          Use {displayPath(better)}
        </Link>
      )}
    </Typography>
  );
}
