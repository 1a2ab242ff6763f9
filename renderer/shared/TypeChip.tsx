import { Box } from '@mui/material';
import { ellipsis } from '../theme/text.ts';
import { shortTypeName } from './format.ts';
import { useTypeColors } from './type-colors.ts';

/** A type's short name in its colour. */
export function TypeChip({ type }: { type: string }) {
  const { fill, line, text } = useTypeColors()(type);
  return (
    <Box
      component="span"
      title={type}
      style={{ background: fill, color: text, boxShadow: `inset 0 -2px ${line}` }}
      sx={{
        display: 'inline-block',
        maxWidth: '100%',
        verticalAlign: 'middle',
        px: 0.75,
        borderRadius: '4px',
        fontSize: 11.5,
        fontWeight: 500,
        lineHeight: '20px',
        ...ellipsis,
      }}
    >
      {shortTypeName(type)}
    </Box>
  );
}
