import { Box, Stack, Typography } from '@mui/material';
import { Link2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { OtherData } from '../../../host/contract/documents.ts';
import { formatCount, plural } from '../../shared/format.ts';
import { EmptyState } from '../../shared/layout.tsx';

const DUMPED_BYTES = 4096;
const BYTES_IN_A_LINE = 16;
/** Types that a browser shows without running anything. */
const MEDIA = /^(image\/(png|jpeg|gif|webp|avif|bmp)|(audio|video)\/[\w.-]+)$/;

function hexDump(bytes: Uint8Array): string {
  const hex = (value: number, digits: number) => value.toString(16).padStart(digits, '0');
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_IN_A_LINE) {
    const line = Array.from(bytes.subarray(at, at + BYTES_IN_A_LINE));
    const digits = line.map((byte) => hex(byte, 2)).join(' ');
    const letters = line.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·')).join('');
    lines.push(`${hex(at, 4)}  ${digits.padEnd(3 * BYTES_IN_A_LINE)} ${letters}`);
  }
  return lines.join('\n');
}

function Media({ bytes, mimeType }: { bytes: Uint8Array; mimeType: string }) {
  const [src, setSrc] = useState<string>();
  useEffect(() => {
    const url = URL.createObjectURL(new Blob([bytes.slice()], { type: mimeType }));
    setSrc(url);
    return () => URL.revokeObjectURL(url);
  }, [bytes, mimeType]);
  const common = { src, onError: () => setSrc(undefined), sx: { maxWidth: '100%', alignSelf: 'flex-start' } };
  if (!src) return null;
  if (mimeType.startsWith('image')) return <Box component="img" alt="The view's picture" {...common} />;
  return <Box component={mimeType.startsWith('audio') ? 'audio' : 'video'} controls {...common} />;
}

/** A Sofa that is no text. */
export function OtherDataView({ data: { mimeType = '', uri, length = 0, bytes, values = [] } }: { data: OtherData }) {
  if (uri !== undefined) {
    return (
      <EmptyState icon={Link2} title="This view’s data lies elsewhere">
        <Box
          component="code"
          sx={{ display: 'block', my: 1, fontSize: 12, overflowWrap: 'anywhere', color: 'text.primary' }}
        >
          {uri}
        </Box>
        {mimeType && `Its type is ${mimeType}. `}The workbench does not fetch it.
      </EmptyState>
    );
  }
  const listed = bytes ? Math.min(length, DUMPED_BYTES) : values.length;
  const facts = [
    mimeType,
    plural(length, bytes ? 'byte' : 'element'),
    listed < length && `the first ${formatCount(listed)} are listed`,
  ];
  return (
    <Stack role="region" aria-label="Data of the view" tabIndex={0} sx={{ flex: 1, gap: 2, p: 2, overflow: 'auto' }}>
      <Typography color="textSecondary">{facts.filter(Boolean).join(' · ')}</Typography>
      {bytes?.length === length && MEDIA.test(mimeType) && <Media bytes={bytes} mimeType={mimeType} />}
      <Box component="pre" sx={{ m: 0, fontSize: 11.5, whiteSpace: bytes ? 'pre' : 'pre-wrap' }}>
        {bytes ? hexDump(bytes.subarray(0, listed)) : values.join(', ')}
      </Box>
    </Stack>
  );
}
