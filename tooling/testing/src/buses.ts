import { Random, type ProblemInput } from '@floorplan/core';

/** Adds three bundles of 20 two-pin nets with offsets between random modules, and one to new terminals. */
export function withBuses<Input extends ProblemInput>(input: Input, seed: number): Input {
  const { modules, nets = [], terminals = [] } = input;
  const random = new Random(seed);
  const wires = <T>(make: (wire: number) => T): T[] =>
    Array.from({ length: 20 }, (_, at) => make(at));
  // Few distinct offsets, so that some wires have the same length.
  const offset = (): number => random.below(9) / 8 - 0.5;
  const anyEnd = (): (() => { name: string; offset: [number, number] }) => {
    const { name } = modules[random.below(modules.length)];
    const isCentred = random.chance(0.2);
    return () => ({ name, offset: isCentred ? [0, 0] : [offset(), offset()] });
  };
  const pads = wires((wire) => ({ name: `bus pad ${wire}`, x: 9 * random.next(), y: wire }));
  const padded = anyEnd();
  const added = [
    ...[1, 2, 3].flatMap(() => {
      const [from, to] = [anyEnd(), anyEnd()];
      return wires(() => ({ pins: [from(), to()], weight: 0.1 * random.next() }));
    }),
    ...pads.map(({ name }) => ({ pins: [padded(), name], weight: 0.1 })),
  ];
  return { ...input, terminals: [...terminals, ...pads], nets: [...nets, ...added] };
}
