import { casePath } from '@floorplan/testing';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { expectFailure, scratch, start } from './cli.js';

async function serve(...args: string[]) {
  const { child, outcome } = start('ui', ...args, '--port', '0');
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    outcome.then(({ stderr }) => [stderr]),
  ]);
  expect(line).toContain('http://127.0.0.1:');
  const port = /:(\d+)/.exec(line)![1];
  // Not fetch, which would tidy the path and refuse the header.
  const request = async (path: string, headers = {}) => {
    const [response] = (await once(
      get({ host: '127.0.0.1', port, path, headers }),
      'response',
    )) as [IncomingMessage];
    return { status: response.statusCode, body: await text(response) };
  };
  return { child, outcome, port, request };
}

it('serves the app and the given problem, and nothing else', async () => {
  const { request } = await serve(casePath('wheel'), '--outline', '20x10');
  expect(await request('/')).toEqual({ status: 200, body: expect.stringContaining('<script') });
  const problem = JSON.parse((await request('/problem.json')).body);
  expect(problem).toMatchObject({ version: 1, outline: { width: 20, height: 10 } });
  expect(problem.modules).toHaveLength(5);

  for (const path of [
    '/package.json',
    '/../main.js',
    '/%2e%2e/main.js',
    '/%',
    '/constructor',
    '/__proto__',
  ]) {
    expect((await request(path)).status, path).toBe(404);
  }
  expect((await request('/problem.json', { host: 'elsewhere.invalid' })).status).toBe(403);
});

it('names the file to the app only where no flag changes its problem', async () => {
  const launchOf = async (...flags: string[]) =>
    JSON.parse((await (await serve(casePath('wheel'), ...flags)).request('/launch.json')).body);
  const [plain, constrained] = await Promise.all([launchOf(), launchOf('--no-outline')]);
  expect(plain.file).toBe(casePath('wheel'));
  expect(constrained.file).toBeUndefined();
  expect(constrained.id).not.toBe(plain.id);
});

it('has no problem to serve if none was given, reports a busy port, and stops on Ctrl-C', async () => {
  const { request, child, outcome, port } = await serve();
  expect(await request('/problem.json')).toEqual({ status: 204, body: '' });
  await expectFailure(2, /in use/, ['ui', '--port', port]);
  // Windows has no signals, and ends the process outright.
  if (process.platform === 'win32') return;
  child.kill('SIGINT');
  expect((await outcome).status).toBe(0);
});

it('refuses constraints without a problem', () =>
  expectFailure(2, /need a problem/, ['ui', '--no-rotate']));

it('refuses a plug-in that is missing, or that needs Node', async () => {
  await expectFailure(2, /no such file/, ['ui', '--plugin', './missing.js']);
  const plugin = scratch().write(
    'reader.mjs',
    `import { readFileSync } from 'node:fs';
     export default { name: 'reader', description: '', supports: [], create: readFileSync };`,
  );
  await expectFailure(2, /reader\.mjs:1: .* in a browser: .*node:fs/, ['ui', '--plugin', plugin]);
});
