import type { Command } from 'commander';
import { InputError, toProblemInput } from '@floorplan/core';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { bundlePlugins } from '../bundle-plugins.js';
import { interruptSignal } from '../exit.js';
import { loadProblem } from '../input.js';
import {
  constraintFlags,
  examples,
  pluginFlag,
  withFlags,
  type ConstraintFlags,
} from '../options.js';
import { inform, print } from '../showing/terminal.js';
import { wholeNumber } from '../values.js';

/** The build copies the web app to beside this module. */
const APP_FOLDER = fileURLToPath(new URL('web', import.meta.url));
const LOOPBACK = '127.0.0.1';
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
/** The browser keeps the user's work by port, so it pays to use the same one each time. */
const USUAL_PORT = 4780;
const ANY_PORT = 0;

interface Flags extends ConstraintFlags {
  port?: number;
  plugin?: string[];
}

/** What this command serves in place of one of the app's files. Without a body, there is nothing. */
interface Override {
  type: string;
  body?: string;
}

export function define(program: Command): void {
  const command = program
    .command('ui')
    .description('serve the web app, to this machine only')
    .argument('[problem]', 'a problem file to open in it')
    .option(
      '--port <N>',
      `the port (default: ${USUAL_PORT}, or else a free one)`,
      wholeNumber(0, 65535),
    );
  withFlags(command, pluginFlag, constraintFlags)
    .addHelpText(
      'after',
      examples('ui', 'ui n100.blocks --whitespace 0.1 --port 8080', 'ui --plugin ./my-encoding.js'),
    )
    .action(run);
}

async function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  const isConstraint = (flag: string): boolean =>
    !['port', 'plugin'].includes(flag) && command.getOptionValueSource(flag) === 'cli';
  const isConstrained = Object.keys(flags).some(isConstraint);
  if (path === undefined && isConstrained) {
    throw new InputError('constraints need a problem file to apply to');
  }
  const problemJson =
    path === undefined
      ? undefined
      : JSON.stringify(toProblemInput(loadProblem(path, flags).problem));
  const overrides = new Map<string, Override>();
  overrides.set('/problem.json', { type: 'application/json', body: problemJson });
  // The app opens the problem once for each id, and names the file in its command if that is all.
  const launch = { id: randomUUID(), file: isConstrained ? undefined : path };
  overrides.set('/launch.json', { type: 'application/json', body: JSON.stringify(launch) });
  if (flags.plugin) {
    overrides.set('/plugins.js', {
      type: 'text/javascript',
      body: await bundlePlugins(flags.plugin),
    });
  }
  const server = createServer(serveApp(overrides));
  const listen = (port: number): Promise<unknown> =>
    once(server.listen(port, LOOPBACK), 'listening');
  await listen(flags.port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (flags.port === undefined) return listen(ANY_PORT);
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
    throw new InputError(`cannot listen on port ${flags.port}: ${cause}`);
  });

  const signal = interruptSignal();
  print(`Floorplan is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  inform('Press Ctrl-C to stop.');
  await once(signal, 'abort');
  server.close().closeAllConnections();
}

function serveApp(overrides: ReadonlyMap<string, Override>): RequestListener {
  // sirv lists the app's files once, so no request's path ever reaches the file system.
  const serveFile = sirv(APP_FOLDER, { etag: true });
  return (request, response) => {
    const { method, headers, url = '' } = request;
    const override = overrides.get(url.split('?')[0]);
    response.setHeader('Cache-Control', 'no-cache');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // A web page could reach us through a name of its own that resolves to loopback.
    if (!LOOPBACK_HOST.test(headers.host ?? '')) response.writeHead(403).end();
    else if (method !== 'GET' && method !== 'HEAD') response.writeHead(405).end();
    else if (!override) serveFile(request, response);
    else if (override.body === undefined) response.writeHead(204).end();
    else response.writeHead(200, { 'Content-Type': override.type }).end(override.body);
  };
}
