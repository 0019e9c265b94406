import {
  allowedOrientations,
  checkPlacement,
  chooseObjective,
  defineProblem,
} from '@floorplan/core';
import { orientSize, pinPosition, Random, toCircuit } from '@floorplan/core';
import type {
  ModuleInput,
  ObjectiveOptions,
  PlacedModule,
  Problem,
  ProblemInput,
} from '@floorplan/core';
import type { HardModule, Limits, Point, Rect, Task } from '@floorplan/core';
import { Budget, rectsOverlap, toNetlist } from '@floorplan/core/internal';
import { proveOptimum, type Proof, type ProofOptions } from '../src/internal/index.js';

export function taskOf(
  input: ProblemInput,
  options: ObjectiveOptions,
  limits: Limits = { moves: 1e8 },
): Task {
  const problem = defineProblem(input);
  const circuit = toCircuit(problem);
  const objective = chooseObjective(problem, options);
  const netlist = toNetlist(circuit, objective);
  return { circuit, objective, netlist, random: new Random(1), budget: new Budget(limits) };
}

export function prove(task: Task, options?: ProofOptions, onYield?: () => void): Proof {
  const search = proveOptimum(task, options);
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
    onYield?.();
  }
}

export const squares = (count: number): ProblemInput => ({
  modules: Array.from({ length: count }, (_, at) => ({
    name: `s${at}`,
    width: at + 1,
    height: at + 1,
  })),
});

/** Limits that whole sizes meet exactly. */
// prettier-ignore
const ASPECTS = [[1, 1], [1, 100], [2, 100], [0.01, 1], [0.01, 0.5]] as const;

/**
 * A problem with a random mix of all that is accepted, whose optimum lies on whole coordinates.
 * Every length is then multiplied by `scale`.
 */
export function tinyProblem(
  seed: number,
  count: number,
  objective: string,
  scale = 1,
): ProblemInput {
  const random = new Random(seed);
  const hasWires = objective === 'wirelength';
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const length = (least: number, most: number) => scale * (least + random.below(most - least + 1));
  const side = () => (hasWires ? 2 * length(1, 2) : length(1, count < 5 ? 4 : 3));
  const modules: ModuleInput[] = [];
  for (let index = 0; index < count; index++) {
    const name = `m${index}`;
    const rotatable = random.chance(0.7);
    if (index > 0 && random.chance(0.2)) modules.push({ ...modules[index - 1], name });
    // prettier-ignore
    else if (random.chance(0.2)) modules.push({ name, rotatable, shapes: [[side(), side()], [side(), side()]] });
    else modules.push({ name, rotatable, width: side(), height: side() });
  }
  if (random.chance(0.35)) {
    const fixed = { x: length(0, 5), y: length(0, 5) };
    modules[0] = { name: 'm0', width: side(), height: side(), fixed };
  }
  const keepout = { x: length(-1, 4), y: length(-1, 4), width: length(2, 3), height: length(2, 3) };
  const reach = hasWires ? [5, 8] : [4, 7];
  const outline = { width: length(reach[0], reach[1]), height: length(reach[0], reach[1]) };
  const pins = hasWires && count < 4 && random.chance(0.5) ? [-0.5, 0, 0.5] : [0];
  const pin = () => ({ name: pick(modules).name, offset: [pick(pins), pick(pins)] as const });
  const nets = Array.from({ length: 2 * count }, () => ({
    pins: [pin(), pin(), ...(random.chance(0.3) ? [pin()] : [])],
    weight: 1 + random.below(3),
  }));
  const pad = { name: 'pad', x: length(-2, 9), y: length(-2, 9) };
  return {
    modules,
    ...((objective !== 'area' || random.chance(0.3)) && { outline }),
    ...(random.chance(hasWires ? 0.1 : 0.3) && { aspect: pick(ASPECTS) }),
    ...(random.chance(0.25) && { spacing: { x: length(0, 1), y: length(0, 1) } }),
    ...(random.chance(0.2) && { keepouts: [keepout] }),
    ...(hasWires && {
      terminals: [pad],
      nets: random.chance(0.6) ? [...nets, { pins: ['pad', pin()] }] : nets,
    }),
  };
}

/** The optimum by trying every whole place and every pose, with the check as the judge. */
export function plainOptimum(problem: Problem, objective: string): number {
  const { spacing = { x: 0, y: 0 }, outline = { width: 30, height: 30 }, keepouts } = problem;
  const modules = problem.modules as HardModule[];
  const placed: PlacedModule[] = [];
  const areClose = (a: Rect, b: Rect) =>
    a.x < b.x + b.width + spacing.x &&
    b.x < a.x + a.width + spacing.x &&
    a.y < b.y + b.height + spacing.y &&
    b.y < a.y + a.height + spacing.y;
  function wirelength(): number {
    let sum = 0;
    for (const { pins, terminals, weight } of problem.nets) {
      let left = Infinity,
        bottom = Infinity,
        right = -Infinity,
        top = -Infinity;
      const include = ({ x, y }: Point) => {
        left = Math.min(left, x);
        right = Math.max(right, x);
        bottom = Math.min(bottom, y);
        top = Math.max(top, y);
      };
      for (const terminal of terminals) include(problem.terminals[terminal]);
      for (const pin of pins) if (placed[pin.module]) include(pinPosition(pin, placed[pin.module]));
      if (left <= right) sum += weight * (right - left + top - bottom);
    }
    return sum;
  }
  const hasOffsets = problem.nets.some(({ pins }) => pins.some(({ x, y }) => x !== 0 || y !== 0));

  const [least, most] = problem.aspect ?? [0, Infinity];
  let best = 0;
  /** No cost falls as modules are added. */
  function extend(right: number, top: number): void {
    const module = modules[placed.length];
    if (!module) {
      if (top < least * right || top > most * right) return;
      if (checkPlacement(problem, placed).length === 0) best = costOf(right, top);
      return;
    }
    const { name, shapes, fixed } = module;
    for (const orientation of allowedOrientations(module).slice(0, hasOffsets ? 8 : 2)) {
      for (const { width, height } of shapes.map((shape) => orientSize(shape, orientation))) {
        for (let x = fixed?.x ?? 0; x <= (fixed?.x ?? outline.width - width); x++) {
          for (let y = fixed?.y ?? 0; y <= (fixed?.y ?? outline.height - height); y++) {
            const [nextRight, nextTop] = [Math.max(right, x + width), Math.max(top, y + height)];
            if (objective !== 'wirelength' && costOf(nextRight, nextTop) >= best) break;
            const own = { name, x, y, width, height, orientation };
            if (keepouts.some((keepout) => rectsOverlap(own, keepout, 0))) continue;
            if (placed.some((other) => areClose(own, other))) continue;
            placed.push(own);
            if (costOf(nextRight, nextTop) < best) extend(nextRight, nextTop);
            placed.pop();
          }
        }
      }
    }
  }
  function costOf(width: number, height: number): number {
    if (objective === 'wirelength') return wirelength();
    return objective === 'area' ? width * height : objective === 'width' ? width : height;
  }
  // A low limit prunes far more than a poor first floorplan would.
  for (let limit = problem.outline ? 999 : 4; limit < 1000; limit = Math.ceil(1.2 * limit)) {
    best = limit;
    extend(0, 0);
    if (best < limit) return best;
  }
  return Infinity;
}
