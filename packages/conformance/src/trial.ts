import {
  checkPlacement,
  chooseObjective,
  Layout,
  Random,
  SideSlider,
  toCircuit,
  toPlacement,
  type Circuit,
  type MoveKind,
  type Problem,
  type Representation,
  type SearchState,
} from '@floorplan/core';

/** Lengths may differ by this share of the packing's size, since sums round differently. */
const ROUNDING = 1e-7;
const LAYOUT_COLUMNS = ['x', 'y', 'width', 'height'] as const;

/** What a state showed at one moment. */
export interface Snapshot {
  readonly text: string;
  readonly width: number;
  readonly height: number;
  readonly layout: Layout;
}

/** A rule was broken. Any other error is the representation's own. */
export class Breach extends Error {}

export function ensure(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Breach(complaint);
}

export function ensureTypable(name: string): void {
  ensure(
    /^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name),
    `the name ${JSON.stringify(name)} should be lower case, with hyphens`,
  );
}

/** One state of a representation on one problem, and the ways to examine it. */
export class Trial {
  readonly circuit: Circuit;
  readonly random: Random;
  readonly state: SearchState;

  constructor(
    readonly representation: Representation,
    readonly problem: Problem,
    readonly seed: number,
  ) {
    this.circuit = toCircuit(problem);
    this.random = new Random(seed);
    // A state may choose its moves by the objective, so odd and even seeds try different ones.
    const objective = chooseObjective(problem, { objective: seed % 2 ? 'wirelength' : 'area' });
    this.state = representation.create(this.circuit, this.random, objective);
  }

  /** Another state of the same problem. */
  sibling(seed: number): Trial {
    return new Trial(this.representation, this.problem, seed);
  }

  /** Makes moves, and keeps about half. `look` is called while each is pending, and at the end. */
  walk(moves: number, look?: () => void): void {
    const { state, random } = this;
    for (let move = 0; move < moves; move++) {
      if (!state.propose(random)) continue;
      look?.();
      if (random.chance(0.5)) state.commit();
      else state.revert();
    }
    look?.();
  }

  /** The state's `namedMoves`, as a search draws them. */
  namedKinds(): MoveKind[] {
    const { namedMoves = {} } = this.state;
    return Object.entries(namedMoves).map(([name, move]) => ({
      name,
      weight: 1,
      propose: move.bind(namedMoves),
    }));
  }

  layout(): Layout {
    const layout = new Layout(this.circuit.blocks.length);
    for (const column of LAYOUT_COLUMNS) layout[column].fill(NaN);
    this.state.place(layout);
    return layout;
  }

  snapshot(): Snapshot {
    const { width, height } = this.state;
    return { width, height, layout: this.layout(), text: this.state.toText() };
  }

  /** Outlines, aspect ranges and sides are left out, because the annealer sees to them. */
  ensureLegal(): void {
    const problem = { ...this.problem, outline: undefined, aspect: undefined };
    const faults = checkPlacement(problem, toPlacement(this.circuit, this.layout()));
    const fault = faults.find(({ kind }) => kind !== 'boundary');
    if (fault) throw new Breach(fault.message);
  }

  ensureTrueSize(): void {
    const { width, height } = this.state;
    const extent = this.layout().extent();
    ensure(
      Math.abs(width - extent.width) + Math.abs(height - extent.height) <=
        ROUNDING * (extent.width + extent.height),
      `the state says ${width} × ${height}, but its blocks reach ${extent.width} × ${extent.height}`,
    );
  }

  ensureOnSides(): void {
    const { circuit, state } = this;
    const layout = this.layout();
    if (circuit.outline) {
      const distance = new SideSlider(circuit).slide(layout, state.width, state.height);
      ensure(distance === 0, `blocks are ${distance} from their sides even after sliding`);
      return;
    }
    const faults = checkPlacement(this.problem, toPlacement(circuit, layout));
    const fault = faults.find(({ kind }) => kind === 'boundary');
    if (fault) throw new Breach(fault.message);
  }

  /** `when` completes a sentence, as in "after revert()". */
  ensureSame(expected: Snapshot, when: string): void {
    const text = this.state.toText();
    ensure(text === expected.text, `${when} the text should be ${JSON.stringify(expected.text)}`);
    this.ensureSamePlacement(expected, when);
  }

  ensureSamePlacement(expected: Snapshot, when: string): void {
    const tolerance = ROUNDING * (expected.width + expected.height);
    const compare = (what: string, found: number, wanted: number, slack = tolerance): void => {
      if (Math.abs(found - wanted) <= slack) return;
      throw new Breach(`${when} ${what} is ${found}, but should be ${wanted}`);
    };
    compare('the width', this.state.width, expected.width);
    compare('the height', this.state.height, expected.height);
    const layout = this.layout();
    for (const [block, { name }] of this.circuit.blocks.entries()) {
      for (const column of [...LAYOUT_COLUMNS, 'orientation'] as const) {
        const slack = column === 'orientation' ? 0 : tolerance;
        const what = `the ${column} of "${name}"`;
        compare(what, layout[column][block], expected.layout[column][block], slack);
      }
    }
  }
}
