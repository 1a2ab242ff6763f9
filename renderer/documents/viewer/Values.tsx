import { Box, ButtonBase, Link, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { Reference, Value } from '../../../host/contract/documents.ts';
import { formatCount, plural } from '../../shared/format.ts';
import { TypeChip } from '../../shared/TypeChip.tsx';
import { ellipsis, MONO } from '../../theme/text.ts';

const FIRST_ELEMENTS = 8;

export function ReferenceLink({ reference, follow }: { reference: Reference; follow(id: number): void }) {
  return (
    <ButtonBase
      onClick={() => follow(reference.id)}
      sx={{
        gap: 0.75,
        maxWidth: '100%',
        minHeight: 22,
        verticalAlign: 'top',
        borderRadius: '4px',
        font: 'inherit',
        color: 'primary.main',
        '& > span': { flexShrink: 0 },
        '&:hover bdi': { textDecoration: 'underline' },
        '&.Mui-focusVisible': { outlineOffset: 1 },
      }}
    >
      <TypeChip type={reference.type} /> <bdi style={ellipsis}>{reference.excerpt}</bdi>
    </ButtonBase>
  );
}

const Quiet = ({ children }: { children: string }) => (
  <Box component="span" sx={{ color: 'text.secondary', fontStyle: 'italic' }}>
    {children}
  </Box>
);

function Elements({ value, follow }: { value: Extract<Value, { elements: unknown }>; follow(id: number): void }) {
  const [isOpen, setOpen] = useState(false);
  const listed = isOpen ? value.elements : value.elements.slice(0, FIRST_ELEMENTS);
  return (
    <Stack sx={{ alignItems: 'flex-start' }}>
      <Typography variant="caption" color="textSecondary" sx={{ lineHeight: '22px' }}>
        {value.collection}, {plural(value.length, 'element')}
      </Typography>
      <Box
        component="ol"
        sx={{ m: 0, pl: 1, maxWidth: '100%', listStyle: 'none', borderLeft: 2, borderColor: 'divider' }}
      >
        {listed.map((element, position) => (
          <li key={position}>
            <ValueView value={element} follow={follow} />
          </li>
        ))}
      </Box>
      {listed.length < value.elements.length ? (
        <Link component="button" variant="caption" onClick={() => setOpen(true)}>
          Show {formatCount(value.elements.length - listed.length)} more
        </Link>
      ) : (
        listed.length < value.length && <Quiet>{`and ${formatCount(value.length - listed.length)} more`}</Quiet>
      )}
    </Stack>
  );
}

export function ValueView({ value, follow }: { value: Value; follow(id: number): void }) {
  if (value === null) return <Quiet>null</Quiet>;
  if ('reference' in value) return <ReferenceLink reference={value.reference} follow={follow} />;
  if ('elements' in value) return <Elements value={value} follow={follow} />;
  if (value.primitive === '') return <Quiet>empty</Quiet>;
  const style = value.isString ? undefined : { fontFamily: MONO, fontSize: 12 };
  return <bdi style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere', ...style }}>{value.primitive}</bdi>;
}
