import { Unplug } from 'lucide-react';
import type { Problem } from '../../host/contract/index.ts';
import { capitalize } from '../shared/format.ts';
import { EmptyState } from '../shared/layout.tsx';
import { Themed } from '../theme/Themed.tsx';

/** Stands in for the whole window when the host gives no session. */
export function Unreachable({ problem }: { problem: Problem }) {
  return (
    <Themed>
      <EmptyState icon={Unplug} title="The workbench cannot start">
        {problem.place?.file} {capitalize(problem.message)} {problem.hint}
      </EmptyState>
    </Themed>
  );
}
