import { CasBackup } from '../cas/backup.ts';
import { SOFA_STRING } from '../cas/built-in-types.ts';
import type { Cas } from '../cas/cas.ts';
import { messageOf, SpanlightError } from '../errors.ts';

const backup = new CasBackup();

/** Has `fill` put a service's answer into the emptied CAS. If the answer cannot be read, the CAS stays as it was. */
export function takeReply<Result>(cas: Cas, peer: string, fill: () => Result): Result {
  const { store } = cas;
  const { origin, attachments } = store;
  const texts = store.views.map(({ name, text }) => ({ name, text }));
  let result: Result;
  backup.save(store);
  try {
    store.reset();
    result = fill();
  } catch (error) {
    backup.restore(store);
    throw new SpanlightError('service-failed', `${peer} sent a CAS that cannot be read: ${messageOf(error)}`);
  }
  store.origin = origin;
  if (attachments.has('parts')) store.attachments.set('parts', attachments.get('parts'));
  // No annotator can change a text, but what XML cannot hold comes back as U+FFFD.
  for (const { name, text } of texts) {
    const view = store.findView(name);
    if (text !== null && view?.text?.length === text.length) store.write('string', view.sofa + SOFA_STRING, text);
  }
  return result;
}
