import { systemCode } from '../faults.ts';
import type { Address, ServiceStatistics } from '../types.ts';
import { COMMAND, leaves, textIn } from '../xtalk/frame.ts';
import { askOnce } from './channel.ts';
import { STATISTICS } from './keys.ts';

const TIMEOUT_MS = 5000;

/** Another kind of service may answer anything to a command that it does not know. */
function statisticsIn(text = ''): ServiceStatistics | undefined {
  try {
    const statistics = JSON.parse(text);
    return typeof statistics.engine.ms === 'number' ? statistics : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a Vinci service answers. Spanlight's own also give their statistics. */
export async function probeService(address: Address): Promise<{ alive: boolean; statistics?: ServiceStatistics }> {
  try {
    const reply = await askOnce(address, 'the service', leaves({ [COMMAND]: STATISTICS }), TIMEOUT_MS);
    return { alive: true, statistics: statisticsIn(textIn(reply, 'Result')) };
  } catch (error) {
    return { alive: systemCode(error) === 'service-failed' };
  }
}
