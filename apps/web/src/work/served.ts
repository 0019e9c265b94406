import { readProblem } from '@floorplan/formats';
import { readPreference, writePreference } from '../storage/database.js';
import { messageOf } from '../wording.js';
import { showNotice, showWarnings } from './notice.js';
import { openDesign, projectFor } from './open-design.js';
import { useProject } from './store.js';

/** What `floorplan ui PROBLEM` says of itself. A static host has none. */
interface Launch {
  /** Another for each start of the command. */
  readonly id: string;
  /** The path, if that file holds the problem as it is served. */
  readonly file?: string;
}

/** The text of a JSON object. A placeholder, or a host's page for missing files, gives nothing. */
async function fetchObject(url: string): Promise<string | undefined> {
  const response = await fetch(url).catch(() => undefined);
  const text = response?.ok ? (await response.text()).trim() : '';
  return text.startsWith('{') ? text : undefined;
}

/** Opens the server's problem once for each start of the command, or each change on a static host. */
export async function openServedProblem(hasEarlierWork: boolean): Promise<void> {
  const [content, launchText] = await Promise.all(['problem.json', 'launch.json'].map(fetchObject));
  if (content === undefined) return;
  try {
    const { id = content, file }: Partial<Launch> = JSON.parse(launchText ?? '{}');
    if (hasEarlierWork && id === (await readPreference('served'))) return;
    const { problem, warnings } = readProblem([{ name: 'problem.json', content }]);
    if (hasEarlierWork) {
      await openDesign({ problem, file }, warnings);
    } else {
      useProject.setState(await projectFor({ problem, file }), true);
      showWarnings('Opened, with warnings', warnings);
    }
    await writePreference('served', id);
  } catch (error) {
    const title = 'The problem of this site cannot be opened';
    showNotice({ kind: 'error', title, lines: [messageOf(error)] });
  }
}
