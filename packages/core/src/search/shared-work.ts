import type { Task } from './search.js';

type Helper = NonNullable<Task['helpers']>[number];

/**
 * Work that idle threads can share. A step offers it to its task's `helpers`, and they claim pieces
 * of it and answer through shared memory. What they do not claim, the step does itself.
 */
export interface SharedWork<Input> {
  readonly name: string;
  /** Runs on the helper, until it ends or the helper is offered other work. */
  run(input: Input): Generator<unknown, void, void>;
}

export function offerWork<Input>(helper: Helper, { name }: SharedWork<Input>, input: Input): void {
  helper.postMessage({ work: name, input });
}

/** The helper's side of `offerWork`. Undefined: the message offers other work. */
export function acceptWork<Input, Running>(
  work: { readonly name: string; run(input: Input): Running },
  message: unknown,
): Running | undefined {
  const offer = message as { work?: string; input: Input } | undefined;
  return offer?.work === work.name ? work.run(offer.input) : undefined;
}
