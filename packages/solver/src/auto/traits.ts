import { Cost, sharedArea, type Circuit, type Size, type Task } from '@floorplan/core';
import { wiresMatter, type Stages } from '../strategies.js';

/** What a problem can ask of a stage, beyond shapes, sides, obstacles and the chip's size. */
export const DEMANDS = ['wires', 'terms', 'relations', 'halo-overhang'] as const;
export type Demand = (typeof DEMANDS)[number];

/** With this much whitespace, refining finds a fit as often as not. */
const WHITESPACE_TO_REFINE = { hard: 0.06, soft: 0.015 };

/** Up to this many blocks, annealing explores so much that the freest encodings win. */
export const TINY = 16;
/** Up to this many, annealing from a random start does better than from a constructed one. */
export const SMALL = 60;
/** Beyond this many, annealing an encoding cannot keep up with the constructive methods. */
export const LARGE = 400;
/** Beyond this many, global placement goes through levels of clusters. */
export const HUGE = 2000;

/** How hard it is to fit the modules in. */
export interface Room {
  readonly isMostlySoft: boolean;
  /** The outline's whitespace, in multiples of `WHITESPACE_TO_REFINE`. */
  readonly room: number;
}

/** What `auto` looks at in a problem and its options. */
export interface Traits extends Room, Pick<Stages, 'start' | 'refine'> {
  readonly size: number;
  readonly demands: readonly Demand[];
  readonly hasSides: boolean;
  readonly hasObstacles: boolean;
}

function roomIn({ blocks, obstacles, outline }: Circuit): number {
  if (!outline) return Infinity;
  const areaOf = (sizes: readonly Size[]): number =>
    sizes.reduce((sum, { width, height }) => sum + width * height, 0);
  const chip = { x: 0, y: 0, ...outline };
  const covered = obstacles.reduce((sum, obstacle) => sum + sharedArea(obstacle, chip), 0);
  const hard = areaOf(
    blocks
      .filter(({ soft }) => !soft)
      .flatMap(({ variants: [first] }): readonly Size[] => first.parts ?? [first]),
  );
  const soft = areaOf(blocks.filter(({ soft }) => soft).map(({ variants }) => variants[0]));
  const whitespace = areaOf([outline]) - covered - hard - soft;
  return whitespace / (WHITESPACE_TO_REFINE.hard * hard + WHITESPACE_TO_REFINE.soft * soft);
}

export function roomOf(circuit: Circuit): Room {
  const { blocks } = circuit;
  const isMostlySoft = blocks.filter((block) => block.soft).length > blocks.length / 2;
  return { isMostlySoft, room: roomIn(circuit) };
}

export function traitsOf(task: Task, { start, refine }: Stages): Traits {
  const { circuit, objective, terms } = task;
  const { blocks, obstacles, requirements } = circuit;
  const variants = blocks.map((block) => block.variants[0]);
  const isAsked: Record<Demand, boolean> = {
    wires: wiresMatter(task),
    terms: new Cost(objective, terms).metered.length > 0,
    relations: requirements !== undefined,
    // Without an outline, a last slide takes the halos over the chip's edge.
    'halo-overhang': circuit.outline !== undefined && variants.some(({ halo }) => halo),
  };
  return {
    start,
    refine,
    size: blocks.length,
    demands: DEMANDS.filter((demand) => isAsked[demand]),
    hasSides: blocks.some((block) => block.sides !== 0),
    hasObstacles: obstacles.length > 0,
    ...roomOf(circuit),
  };
}
