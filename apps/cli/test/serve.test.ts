import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { start } from './cli.js';

const problem = {
  modules: [
    { name: 'a', width: 4, height: 2 },
    { name: 'b', width: 4, height: 4 },
  ],
};

const request = (method: string, params?: unknown, id = 1): string =>
  JSON.stringify({ jsonrpc: '2.0', id, method, params });

function serve() {
  const { child, outcome } = start('serve', '--threads', '1');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value);
  const send = (line: string | Buffer) => (child.stdin.write(line), child.stdin.write('\r\n'));
  return { child, outcome, send, next, ask: (line: string | Buffer) => (send(line), next()) };
}

test('bad input gets an error, and the server goes on', async () => {
  const { ask, child, outcome } = serve();
  const faults: [string | Buffer, number, RegExp][] = [
    ['{"jsonrpc": "2.0", "id": 1', -32700, /Parse/],
    [Buffer.from([0xff, 0xfe, 0]), -32700, /Parse/],
    ['7', -32600, /Invalid/],
    ['[]', -32600, /Invalid/],
    ['[null]', -32600, /Invalid/],
    ['{"id": 1, "method": "solve"}', -32600, /Invalid/],
    [request('constructor'), -32601, /not found/],
    [request('solve'), -32602, /problem must be an object/],
    [request('solve', [problem]), -32602, /params must be an object/],
    [request('solve', { problem, moves: 9 }), -32602, /moves is not a known key/],
    [request('solve', { problem, options: 9 }), -32602, /options must be an object/],
    [request('solve', { problem, options: { time: 'long' } }), -32602, /time must be a number/],
    [request('solve', { problem: 'missing.json' }), -32602, /missing.json: cannot read/],
    [request('compare', { problems: problem }), -32602, /problems must be a list/],
    [request('check', { problem, solution: [{ name: 'a' }] }), -32602, /x must be a number/],
    [request('read', { problem, overrides: { roomy: true } }), -32602, /roomy is not a known/],
    [request('pack', { problem, representation: 'x', encodings: [] }), -32602, /no representation/],
    [request('pack', { problem, representation: 'tcg', encodings: [3] }), -32602, /must be text/],
    [request('stepper.keep', { stepper: 1 }), -32602, /not the number of an open stepper/],
  ];
  for (const [line, code, message] of faults) {
    const { error } = await ask(line);
    expect(error, String(line)).toMatchObject({ code, message: expect.stringMatching(message) });
  }
  const batch = await ask(`[${request('solve', { problem, options: { moves: 100 } })}]`);
  expect(batch).toMatchObject([{ id: 1, result: { legal: true, area: 24 } }]);
  child.stdin.end();
  expect(await outcome).toMatchObject({ status: 0, stderr: '' });
});

test('other requests are answered during a search, which ends on cancel or with the input', async () => {
  const { ask, send, next, child, outcome } = serve();
  const endless = request('solve', { problem, options: { representation: 'tcg', time: 3600 } });
  const cancelled = { id: 1, result: { notes: [expect.stringMatching(/cancelled/)] } };
  send(endless);
  const packing = request('pack', { problem, representation: 'polish', encodings: ['a b +'] }, 2);
  expect((await ask(packing)).result.packings).toEqual([{ cost: 24, legal: true, miss: 0 }]);
  expect(await ask(request('cancel', undefined, 3))).toMatchObject(cancelled);
  expect(await next()).toMatchObject({ id: 3, result: null });
  send(endless);
  child.stdin.end();
  expect(await next()).toMatchObject(cancelled);
  expect(await outcome).toMatchObject({ status: 0 });
});
