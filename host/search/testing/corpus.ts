import { join } from 'node:path';
import { spanlight } from '../../../testing/cli.ts';
import { bundled } from '../../testing/project.ts';

export const NOTICES = {
  'in/talk.txt': 'Dear all,\r\n\r\nOn 5/12/2031 we discuss UIMA at 10:30 AM - 11:30 AM in room GN-K35.\r\n',
  'in/lunch.txt': 'Lunch is on 5/13/2031 at 12:00 PM - 1:00 PM in room 20-043. Bring an apple.\n',
  'in/old/rooms.txt': 'Zebras graze in 31-120 today. Apes sleep in 04-210 always. The budget is small.\n',
  'in/essay.txt': 'UIMA is named here, and UIMA again, but nobody meets. <img src=x onerror=alert(1)> budget\n',
};

/** Runs the bundled example over `in/`, which gives `out/` and `index/`. */
export async function buildIndex(folder) {
  const settings = [
    `reader/InputDirectory=${join(folder, 'in')}`,
    'reader/BrowseSubdirectories=true',
    `XMI Writer/OutputDirectory=${join(folder, 'out')}`,
    `Semantic Search CAS Indexer/CasDirectory=${join(folder, 'out')}`,
    `Semantic Search CAS Indexer/IndexDirectory=${join(folder, 'index')}`,
  ];
  const options = settings.flatMap((setting) => ['--set', setting]);
  const { code, stderr } = await spanlight([
    'run',
    bundled('examples/MeetingFinder.xml'),
    '--threads',
    '1',
    ...options,
  ]);
  if (code !== 0) throw new Error(stderr);
  return join(folder, 'index');
}
