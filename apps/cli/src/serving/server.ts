import { InputError } from '@floorplan/core';
import { Field } from '@floorplan/core/internal';
import {
  createJSONRPCErrorResponse,
  JSONRPCErrorCode,
  JSONRPCServer,
  type JSONRPCErrorResponse,
  type JSONRPCID,
  type JSONRPCResponse,
} from 'json-rpc-2.0';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';

export interface Method {
  /** The names of its parameters. Any other is an error. */
  readonly params: readonly string[];
  /** `signal` is aborted when the client sends `cancel`, or goes away. */
  call(params: Field, signal: AbortSignal): unknown;
}

export type Methods = Readonly<Record<string, Method>>;

/** Answers a JSON-RPC message on each line, until the input has ended and all are answered. */
export async function serveLines(
  methods: Methods,
  input: Readable,
  output: Writable,
): Promise<void> {
  const server = new JSONRPCServer({ errorListener: () => undefined });
  server.mapErrorToJSONRPCErrorResponse = toErrorResponse;
  let cancellation = new AbortController();
  for (const [name, method] of Object.entries(methods)) {
    server.addMethod(name, (given: unknown = {}) => {
      const params = new Field(given);
      params.subject = 'params';
      return method.call(params.object(method.params), cancellation.signal);
    });
  }

  const unanswered = new Set<Promise<void>>();
  async function cancel(): Promise<void> {
    cancellation.abort();
    cancellation = new AbortController();
    await Promise.all(unanswered);
  }
  server.addMethod('cancel', cancel);

  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    if (line.trim() === '') continue;
    const answering = answer(server, line).then((response) => {
      if (response) output.write(`${JSON.stringify(response)}\n`);
      unanswered.delete(answering);
    });
    unanswered.add(answering);
  }
  await cancel();
}

async function answer(
  server: JSONRPCServer,
  line: string,
): Promise<JSONRPCResponse | JSONRPCResponse[] | null> {
  try {
    const response = await server.receiveJSON(line);
    // The library unwraps a batch's only answer, against the specification.
    const isUnwrapped = line.trimStart().startsWith('[') && answersOneRequest(response);
    return isUnwrapped ? [response] : response;
  } catch {
    // It throws on a batch that holds null.
    return createJSONRPCErrorResponse(null, JSONRPCErrorCode.InvalidRequest, 'Invalid Request');
  }
}

const answersOneRequest = (
  response: JSONRPCResponse | JSONRPCResponse[] | null,
): response is JSONRPCResponse =>
  response !== null && !Array.isArray(response) && response.id !== null;

function toErrorResponse(id: JSONRPCID, thrown: unknown): JSONRPCErrorResponse {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const code =
    error instanceof InputError ? JSONRPCErrorCode.InvalidParams : JSONRPCErrorCode.InternalError;
  return createJSONRPCErrorResponse(id, code, error.message, { name: error.name });
}
