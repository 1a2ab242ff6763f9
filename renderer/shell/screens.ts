import { House, type LucideIcon } from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { ScreenId } from '../shared/navigation.ts';

export interface ScreenEntry {
  id: ScreenId;
  title: string;
  icon: LucideIcon;
  View: ComponentType;
}

/** In the order of the rail. A screen is its module's default export, and is loaded on the first visit. */
export const SCREENS: ScreenEntry[] = [
  { id: 'home', title: 'Home', icon: House, View: lazy(() => import('../home/HomeScreen.tsx')) },
];
