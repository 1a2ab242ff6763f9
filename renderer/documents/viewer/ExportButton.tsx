import { Download } from 'lucide-react';
import { CommandButton } from '../../shared/CommandButton.tsx';
import { choosePath } from '../../shared/choose.ts';
import { baseName, displayPath } from '../../shared/format.ts';
import { call } from '../../shared/host.ts';
import { notify } from '../../shared/notices.ts';
import { colorNumberOf } from '../../shared/type-colors.ts';
import { isShown, labelFeature, preferences } from './preferences.ts';
import type { Shown } from './shown.ts';

/** Saves every view with the types that are shown, in their colours and with their labels. */
async function exportPage({ document: { id, views }, title }: Shown): Promise<void> {
  const start = `${baseName(title).replace(/\.(xmi|xcas|json|xml)(\.gz)?$/i, '')}.html`;
  const file = await choosePath({ kind: 'save', title: 'Export as HTML', start, extensions: ['html'] });
  if (!file) return;
  const contents = await Promise.all(views.map(({ name }) => call('documents.view', { id, view: name, before: 0 })));
  const byName = new Map(contents.flatMap(({ types }) => types).map((type) => [type.name, type]));
  const all = preferences();
  const types = [...byName.values()]
    .filter((type) => isShown(type, all))
    .map((type) => ({ name: type.name, label: labelFeature(type, all), color: colorNumberOf(type.name) }));
  await call('documents.export', { id, file, title, types });
  notify(`Exported to ${displayPath(file)}`);
}

export function ExportButton({ shown }: { shown?: Shown }) {
  const action = () => shown && exportPage(shown);
  return (
    <CommandButton
      id="export"
      title="Export…"
      keys="Mod+E"
      variant="outlined"
      icon={Download}
      enabled={!!shown}
      action={action}
    />
  );
}
