import { session } from './session.ts';

const lastSeparator = (path: string) => Math.max(path.lastIndexOf('/'), path.lastIndexOf(session.separator));

export const baseName = (path: string) => path.slice(lastSeparator(path) + 1) || path;

export const folderOf = (path: string) => path.slice(0, Math.max(lastSeparator(path), 0)) || session.separator;

export function joinPath(folder: string, name: string): string {
  return folder.endsWith(session.separator) ? folder + name : folder + session.separator + name;
}

/** A path with `~` for the home folder, except on Windows. */
export function displayPath(path: string): string {
  return session.separator === '/' && `${path}/`.startsWith(`${session.homeFolder}/`)
    ? `~${path.slice(session.homeFolder.length)}`
    : path;
}

/** The last two names of a path. */
export const shortPath = (path: string) => displayPath(path).replace(/^..+([\\/][^\\/]+[\\/][^\\/]+)[\\/]?$/, '…$1');

export const expandHome = (path: string) => path.replace(/^~(?=$|[\\/])/, () => session.homeFolder);

export const formatCount = (count: number) => count.toLocaleString('en');

/** `1 document`, `1,200 documents`. */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function formatDuration(ms: number): string {
  if (ms < 9.95) return `${ms.toFixed(1)} ms`;
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** The time of day for today, and with the date for any other day. */
export function formatMoment(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString('en-GB', { dateStyle: isToday ? undefined : 'medium', timeStyle: 'short' });
}

/** A message may start with a name, such as `acme.Room` or `startNumber`, which must stay as it is. */
export const capitalize = (text: string) =>
  text.replace(/^[a-z](?=[a-z'-]*(?:[,:.]?(?:\s|$)))/, (first) => first.toUpperCase());

export const shortTypeName = (type: string) => type.slice(type.lastIndexOf('.') + 1);

export function formatBytes(bytes: number): string {
  if (bytes < 999_500) return `${Math.ceil(bytes / 1e3)} kB`;
  return bytes < 999.5e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}
