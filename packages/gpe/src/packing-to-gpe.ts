import {
  InputError,
  Layout,
  Random,
  toCircuit,
  toLayout,
  type Circuit,
  type Placement,
  type Problem,
} from '@floorplan/core';
import { hypot } from '@floorplan/core/internal';
import { decompose } from './decompose.js';
import { GpeState } from './gpe-state.js';

/** An expression names a block's variant, so it cannot give a soft block any shape in between. */
function requireVariants({ blocks, tolerance }: Circuit, placement: Placement): void {
  const variantsOf = new Map(blocks.map(({ name, variants }) => [name, variants]));
  for (const { name, width, height } of placement) {
    const isVariant = variantsOf
      .get(name)
      ?.some(
        ({ body }) => Math.abs(body.width - width) + Math.abs(body.height - height) <= tolerance,
      );
    if (isVariant !== false) continue;
    const reason = `${JSON.stringify(name)} has a shape that an expression cannot give it`;
    throw new InputError(`the packing has no GPE: ${reason}`);
  }
}

/**
 * The way back from a packing: a GPE that puts every module exactly where it is. Throws an
 * `InputError` that says why, if the packing has none.
 */
export function packingToGpe(placement: Placement, problem: Problem): string {
  const circuit = toCircuit(problem);
  const { blocks, tolerance } = circuit;
  if (circuit.obstacles.length > 0) {
    throw new InputError('the packing has no GPE, which knows no fixed modules or keep-outs');
  }
  const layout = toLayout(circuit, placement);
  requireVariants(circuit, placement);
  const names = blocks.map((block) => block.name);
  const state = new GpeState(circuit, new Random(1));
  state.follow(decompose(layout, names, tolerance), layout);

  const packed = new Layout(blocks.length);
  state.place(packed);
  const hasMoved = (block: number): boolean =>
    hypot(packed.x[block] - layout.x[block], packed.y[block] - layout.y[block]) >
    tolerance * blocks.length;
  if ([...blocks.keys()].some(hasMoved)) {
    throw new InputError('the packing has no GPE: it needs a staircase of too many steps');
  }
  return state.toText();
}
