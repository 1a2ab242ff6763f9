import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import { createRoot } from 'react-dom/client';
import { Waiting } from './documents/Waiting.tsx';
import { connect, problemOf } from './shared/host.ts';
import { startSession } from './shared/session.ts';
import { Unreachable } from './shell/Unreachable.tsx';

const root = createRoot(document.getElementById('root') ?? document.body);
root.render(<Waiting label="Loading" />);
try {
  await connect();
  await startSession();
  // Loaded only now, so that a store may read the session as its module starts.
  const { App } = await import('./shell/App.tsx');
  root.render(<App />);
} catch (error) {
  root.render(<Unreachable problem={problemOf(error)} />);
}
