import { constants, inflateSync } from 'node:zlib';
import { type Source, unreadable } from '../../content.ts';

const LARGEST_STREAM = 64 << 20;
const ALL_STREAMS = 1024 << 20;
const LONGEST_DICTIONARY = 2000;
/** Reading the text opens none of these. */
const NEVER_OPENED = /\/Subtype\s*\/Image|\/Type\s*\/EmbeddedFile/;

/** The size of a stream with all its layers of compression undone, or Infinity beyond the limit. */
function expandedSize(stream: Buffer, layers: number): number {
  let data = stream;
  try {
    const options = { maxOutputLength: LARGEST_STREAM, finishFlush: constants.Z_SYNC_FLUSH };
    for (let layer = 0; layer < layers; layer++) data = inflateSync(data, options);
    return data.length;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? Number.POSITIVE_INFINITY : 0;
  }
}

/** The library expands a stream whole, however large it gets. Encrypted streams cannot be measured here. */
export function limitExpansion(bytes: Buffer, source: Source): void {
  let total = 0;
  for (let end = 0, at = bytes.indexOf('stream'); at >= 0; at = bytes.indexOf('stream', end + 'endstream'.length)) {
    const before = bytes.toString('latin1', Math.max(end, at - LONGEST_DICTIONARY), at);
    const dictionary = before.slice(Math.max(0, before.lastIndexOf(' obj')));
    end = bytes.indexOf('endstream', at);
    if (end < 0) end = bytes.length;
    const layers = NEVER_OPENED.test(dictionary) ? 0 : (dictionary.match(/\/Fl(?:ateDecode)?\b/g)?.length ?? 0);
    if (layers > 0) total += expandedSize(bytes.subarray(bytes.indexOf('\n', at) + 1, end), layers);
    if (total > ALL_STREAMS)
      throw unreadable(
        source,
        'limit-exceeded',
        'the PDF expands beyond the limit of 64 MB in a part, or 1 GB in all.',
      );
  }
}
