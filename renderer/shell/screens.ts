import {
  FileCode,
  Files,
  FlaskConical,
  House,
  type LucideIcon,
  Play,
  Search,
  Server,
  Users,
  Workflow,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import { RunBadge } from '../run/RunBadge.tsx';
import type { ScreenId } from '../shared/navigation.ts';

export interface ScreenEntry {
  id: ScreenId;
  title: string;
  icon: LucideIcon;
  View: ComponentType;
  /** Drawn over its icon. */
  Badge?: ComponentType;
}

/** In the order of the rail. A screen is its module's default export, and is loaded on the first visit. */
export const SCREENS: ScreenEntry[] = [
  { id: 'home', title: 'Home', icon: House, View: lazy(() => import('../home/HomeScreen.tsx')) },
  { id: 'pipeline', title: 'Pipeline', icon: Workflow, View: lazy(() => import('../pipeline/PipelineScreen.tsx')) },
  { id: 'run', title: 'Run', icon: Play, View: lazy(() => import('../run/RunScreen.tsx')), Badge: RunBadge },
  { id: 'documents', title: 'Documents', icon: Files, View: lazy(() => import('../documents/DocumentsScreen.tsx')) },
  { id: 'try', title: 'Try', icon: FlaskConical, View: lazy(() => import('../try/TryScreen.tsx')) },
  { id: 'search', title: 'Search', icon: Search, View: lazy(() => import('../search/SearchScreen.tsx')) },
  {
    id: 'descriptors',
    title: 'Descriptors',
    icon: FileCode,
    View: lazy(() => import('../descriptors/DescriptorsScreen.tsx')),
  },
  { id: 'entities', title: 'Entities', icon: Users, View: lazy(() => import('../entities/EntitiesScreen.tsx')) },
  { id: 'services', title: 'Services', icon: Server, View: lazy(() => import('../services/ServicesScreen.tsx')) },
];
