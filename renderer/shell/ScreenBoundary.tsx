import { Button } from '@mui/material';
import { Bug } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { capitalize } from '../shared/format.ts';
import { problemOf } from '../shared/host.ts';
import { EmptyState } from '../shared/layout.tsx';
import { flushSaved, forgetSaved } from '../shared/session.ts';

/** Keeps a fault in one screen from taking the others, and their unsaved work, with it. */
export class ScreenBoundary extends Component<{ screen: string; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: problemOf(error).message };
  }

  async #reset() {
    forgetSaved(this.props.screen);
    await flushSaved();
    location.reload();
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    const actions = (
      <>
        <Button variant="outlined" onClick={() => this.#reset()}>
          Reset this screen
        </Button>
        <Button variant="contained" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </Button>
      </>
    );
    return (
      <EmptyState icon={Bug} title="This screen ran into a fault" actions={actions}>
        {capitalize(this.state.failure)}
      </EmptyState>
    );
  }
}
