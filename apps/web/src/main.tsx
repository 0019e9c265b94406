import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { loadPlugins, pluginsUrl } from './plugins.js';
import { restoreWork } from './storage/restore.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/views.css';
import { messageOf } from './wording.js';
import { showNotice } from './work/notice.js';
import { openServedProblem } from './work/served.js';

await openServedProblem(await restoreWork());
await loadPlugins(pluginsUrl()).catch((error: unknown) =>
  showNotice({ kind: 'error', title: 'The plug-ins cannot be loaded', lines: [messageOf(error)] }),
);
createRoot(document.getElementById('root') as HTMLElement, {
  // A fault barrier has shown it on the page.
  onCaughtError: (error) => console.warn(error),
}).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
