import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createServer } from 'node:tls';
import { expect, it, onTestFinished } from 'vitest';
import { connect } from '../src/connection.js';

it.each([
  ['localhost', ['localhost']],
  ['127.0.0.1', []],
])('names the server %s in the TLS handshake as %j', async (host, expected) => {
  const names = new Set<string>();
  // The name comes in the client's first message, so the server needs no certificate.
  const server = createServer({
    SNICallback(name, done) {
      names.add(name);
      done(null);
    },
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const handshake = once(server, 'tlsClientError');
  const url = `rediss://${host}:${(server.address() as AddressInfo).port}`;
  await expect(connect({ url })).rejects.toThrow(`cannot use Redis at ${url}`);
  await handshake;
  expect([...names]).toEqual(expected);
});
