import { InputError } from '@floorplan/core';
import { Redis, type RedisOptions } from 'ioredis';
import { isIP } from 'node:net';
import { judgeServer, type Verdict } from './requirements.js';

const DEFAULT_PORT = 6379;
const CONNECT_SECONDS = 4;
const RETRY_MILLISECONDS = 250;

export interface ConnectionOptions {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://…` for TLS. */
  readonly url: string;
  /** For a URL that has none. */
  readonly password?: string;
  /** Told of a doubtful setting, and when Redis goes away and comes back. No message holds the password. */
  readonly onNotice?: (message: string) => void;
}

export interface Connection {
  /** It reconnects for ever, and holds commands back until it has. */
  readonly redis: Redis;
  readonly notify: (message: string) => void;
  /** What each of BullMQ's classes takes in order to use this connection. */
  readonly bullOptions: { readonly connection: Redis; readonly skipVersionCheck: boolean };
}

/** Throws an `InputError` within seconds if there is no Redis that lets us in and will do. */
export async function connect({ url, password, onNotice }: ConnectionOptions): Promise<Connection> {
  const { address, ...settings } = parseUrl(url, password);
  const notify = (message: string): void => onNotice?.(message);
  const redis = new Redis({
    ...settings,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
    disconnectTimeout: 0,
  });

  const { failure, warnings } = await examine(redis).catch(
    // Only the message is kept, as a refused AUTH carries its arguments in the error.
    ({ message, code }: NodeJS.ErrnoException) => ({ failure: message || code, warnings: [] }),
  );
  if (redis.status !== 'ready' || failure) {
    redis.disconnect();
    // A server that does not know a command quotes its arguments.
    const cause = settings.password ? failure?.replaceAll(settings.password, '…') : failure;
    throw new InputError(`cannot use Redis at ${address}: ${cause}`);
  }
  for (const warning of warnings) notify(`Redis at ${address} ${warning}`);

  const watch = (): void => {
    redis.once('reconnecting', () => {
      notify(`Lost Redis at ${address}. Waiting for it to come back.`);
      redis.once('ready', () => {
        notify('Redis is back.');
        watch();
      });
    });
  };
  watch();
  // BullMQ's check would repeat on the console what has just been told.
  const skipVersionCheck = warnings.length > 0 && onNotice !== undefined;
  return { redis, notify, bullOptions: { connection: redis, skipVersionCheck } };
}

async function examine(redis: Redis): Promise<Verdict> {
  let timer: NodeJS.Timeout | undefined;
  const info = await new Promise<string>((resolve, reject) => {
    redis.on('error', reject).once('ready', () => redis.info().then(resolve, reject));
    const silence = new Error(`no answer in ${CONNECT_SECONDS} s`);
    timer = setTimeout(reject, CONNECT_SECONDS * 1000, silence);
  }).finally(() => clearTimeout(timer));
  return judgeServer(info);
}

/** A queue's URL without the user and the password, fit to print. Throws if it is malformed. */
export function queueAddress(url: string): string {
  return parseUrl(url).address;
}

/** No error quotes the URL: in one that is malformed, the password could be anywhere. */
function parseUrl(text: string, password?: string): RedisOptions & { address: string } {
  try {
    const url = new URL(text);
    const isRedis = /^rediss?:$/.test(url.protocol) && url.hostname !== '';
    if (!isRedis || !/^\/?\d*$/.test(url.pathname + url.search + url.hash)) throw new TypeError();
    const host = url.hostname.replace(/^\[|\]$/g, '');
    // Hosted servers route by this name, which Node does not send unasked. It may be no address.
    const tls = isIP(host) ? {} : { servername: host };
    return {
      address: `${url.protocol}//${url.host}${url.pathname}`,
      host,
      port: Number(url.port || DEFAULT_PORT),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || password,
      ...(url.protocol === 'rediss:' && { tls }),
    };
  } catch {
    throw new InputError(
      'the queue must be a URL such as redis://:password@host:6379/0, ' +
        'with any / ? # or % in the password percent-encoded',
    );
  }
}
