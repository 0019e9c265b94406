import type { Block, Circuit, Variant } from '@floorplan/core';
import { isPadded } from '@floorplan/core/internal';

/** Each step between two sampled shapes of a soft module is cut into this many. */
const FINER_STEPS = 8;

/** The same circuit, with whatever helps to find a fit and would only slow a search for the best one. */
export function forFitting(circuit: Circuit): Circuit {
  const { problem, maximum } = circuit;
  const required = circuit.requirements?.filter(({ isRequired }) => isRequired);
  const requirements = required?.length ? required : undefined;
  // Fixed modules on the top and on the right side leave the chip as little choice as an outline.
  const isEnclosed = maximum && maximum.width * maximum.height < Infinity;
  // Only without padding can a layout hold a size that is none of the given circuit's variants.
  const takesAnySize = !isPadded(problem) && !circuit.requirements;
  return {
    ...circuit,
    requirements,
    ...(isEnclosed && { outline: maximum, maximum: undefined }),
    blocks: circuit.blocks.map((block) =>
      takesAnySize && problem.modules[block.module].kind === 'soft' && !block.soft
        ? withFinerShapes(block)
        : block,
    ),
  };
}

/** A soft module whose turned and unturned aspects lie apart has samples of each, and no range. */
function withFinerShapes(block: Block): Block {
  const sorted = block.variants.toSorted((a, b) => a.width - b.width);
  const between = sorted.slice(1).flatMap((wider, index) => {
    const narrower = sorted[index];
    if (narrower.orientation !== wider.orientation) return [];
    return Array.from({ length: FINER_STEPS - 1 }, (_, step): Variant => {
      const width = narrower.width + ((wider.width - narrower.width) * (step + 1)) / FINER_STEPS;
      const size = { width, height: block.area / width };
      return { ...narrower, ...size, body: size };
    });
  });
  return { ...block, variants: [...block.variants, ...between] };
}
