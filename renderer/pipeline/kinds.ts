import {
  BookOpenText,
  Boxes,
  CircleHelp,
  Cpu,
  GitFork,
  HardDriveDownload,
  type LucideIcon,
  Server,
  Sprout,
} from 'lucide-react';
import type { ComponentView, CpeComponent } from '../../host/contract/pipeline.ts';
import { baseName } from '../shared/format.ts';

interface Look {
  title: string;
  icon: LucideIcon;
}

const KINDS: Record<ComponentView['kind'], Look> = {
  collectionReader: { title: 'Collection reader', icon: BookOpenText },
  casInitializer: { title: 'CAS initializer', icon: Sprout },
  analysisEngine: { title: 'Engine', icon: Cpu },
  casConsumer: { title: 'Consumer', icon: HardDriveDownload },
  flowController: { title: 'Flow controller', icon: GitFork },
  service: { title: 'Service', icon: Server },
};

export function lookOf(component: Pick<ComponentView, 'kind' | 'flow'> | undefined): Look {
  if (!component) return { title: 'Component', icon: CircleHelp };
  return component.flow ? { title: 'Aggregate engine', icon: Boxes } : KINDS[component.kind];
}

/** A processor's name in the pipeline, or else the descriptor's own, or else what the import says. */
export function nameOf(
  component: (CpeComponent & { name?: string }) | undefined,
  view: ComponentView | undefined,
): string {
  const reference = component?.descriptor.kind === undefined ? component?.descriptor : undefined;
  const imported = reference?.name ?? baseName(reference?.location ?? reference?.href ?? '');
  return component?.name || view?.name || imported || 'Unnamed';
}
