import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { installedFile } from '../core/io/installation.ts';

// Emotion and Monaco write style elements. Scripts and workers come from the bundle alone.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data: blob:",
  "media-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built renderer by the path of its URL, with the headers that both shells send. */
export async function pageFile(urlPath: string): Promise<PageFile | undefined> {
  const name = urlPath === '/' ? 'index.html' : /^\/(assets\/[\w-][\w.-]*)$/.exec(urlPath)?.[1];
  const body = name && (await readFile(installedFile('dist', 'renderer', name)).catch(() => undefined));
  if (!name || !body) return undefined;
  const headers = {
    'content-type': MEDIA_TYPES[extname(name)] ?? 'application/octet-stream',
    'content-security-policy': POLICY,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    // An asset's name holds a hash of its content.
    'cache-control': urlPath === '/' ? 'no-store' : 'max-age=31536000, immutable',
  };
  return { body, headers };
}
