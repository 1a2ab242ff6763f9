import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The platform's place for a user's application data, unless SPANLIGHT_HOME names another. */
export function userDataFolder(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.SPANLIGHT_HOME) return resolve(env.SPANLIGHT_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(home, 'AppData', 'Roaming'), 'Spanlight');
  if (platform === 'darwin') return join(home, 'Library', 'Application Support', 'Spanlight');
  return join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'spanlight');
}
