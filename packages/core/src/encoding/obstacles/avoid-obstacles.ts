import type { Circuit } from '../../search/circuit.js';
import { Layout } from '../../search/layout.js';
import { ObstaclePusher } from './obstacle-pusher.js';
import type { MoveKind, Representation, SearchState } from '../representation.js';

type Move = MoveKind['propose'];

interface Packing {
  readonly layout: Layout;
  width: number;
  height: number;
}

const extended = new WeakMap<Representation, Representation>();

/**
 * A representation that takes fixed modules and keep-outs, from one that may not: it packs as if
 * there were none, and its blocks are then pushed clear. Other problems it packs as it did.
 * The solver and `anneal` do this to every representation that they are given.
 */
export function avoidingObstacles(representation: Representation): Representation {
  const { name, supports } = representation;
  if (supports.includes('fixed-modules')) return representation;
  const avoiding = extended.get(representation) ?? {
    ...membersOf(representation),
    supports: [...supports, 'fixed-modules'],
    create(circuit, random, objective) {
      if (circuit.obstacles.length === 0) return representation.create(circuit, random, objective);
      const state = representation.create({ ...circuit, obstacles: [] }, random, objective);
      return pushedClear(state, circuit, supports.includes('l-shapes'));
    },
    notes(problem) {
      const notes = representation.notes?.(problem) ?? [];
      if (problem.keepouts.length === 0 && !problem.modules.some(({ fixed }) => fixed))
        return notes;
      return [
        ...notes,
        `${name} packs first, and then pushes modules off what is fixed or kept out`,
      ];
    },
  };
  extended.set(representation, avoiding);
  return avoiding;
}

/** The state with its packing pushed off the obstacles. Its text and its moves stay its own. */
function pushedClear(state: SearchState, circuit: Circuit, hasNotches: boolean): SearchState {
  const pusher = new ObstaclePusher(circuit, hasNotches);
  const blank = (): Packing => ({ layout: new Layout(circuit.blocks.length), width: 0, height: 0 });
  let committed = blank();
  let spare = blank();
  let current = committed;

  function follow(maxArea = Infinity): boolean {
    state.place(spare.layout);
    if (!pusher.push(spare.layout, maxArea)) return false;
    spare.width = pusher.width;
    spare.height = pusher.height;
    current = spare;
    return true;
  }

  function keep(): void {
    if (current === spare) [committed, spare] = [spare, committed];
  }

  // Pushing all but never shrinks a packing, so the state may give up at the same area.
  const followed =
    (move: Move): Move =>
    (random, maxArea, guide) => {
      if (!move(random, maxArea, guide)) return false;
      if (follow(maxArea)) return true;
      state.revert();
      return false;
    };

  function after<Input extends unknown[]>(change: (...input: Input) => void): typeof change {
    return (...input) => {
      change(...input);
      follow();
      keep();
    };
  }

  follow();
  keep();
  const own = membersOf(state);
  return {
    ...own,
    get width() {
      return current.width;
    },
    get height() {
      return current.height;
    },
    propose: followed(own.propose),
    commit() {
      state.commit();
      keep();
    },
    revert() {
      state.revert();
      current = committed;
    },
    place: (layout) => void layout.copyFrom(current.layout),
    restore: after(own.restore),
    fromText: after(own.fromText),
    startFrom: own.startFrom && after(own.startFrom),
    crossWith: own.crossWith && after(own.crossWith),
    moveKinds: own.moveKinds?.map((kind) => ({
      ...membersOf(kind),
      propose: followed(kind.propose.bind(kind)),
    })),
    namedMoves:
      own.namedMoves &&
      Object.fromEntries(
        Object.entries(membersOf(own.namedMoves)).map(([name, move]) => [name, followed(move)]),
      ),
  };
}

/** A plain copy of an object, which may be a class's instance, with its methods bound to it. */
function membersOf<Source extends object>(source: Source): Source {
  const members: Record<string, unknown> = {};
  let owner: object | null = source;
  for (; owner && owner !== Object.prototype; owner = Reflect.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      if (key === 'constructor') continue;
      const member: unknown = Reflect.get(source, key);
      members[key] = typeof member === 'function' ? member.bind(source) : member;
    }
  }
  return members as Source;
}
