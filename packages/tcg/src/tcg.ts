import {
  MoveDeck,
  type Circuit,
  type Diagram,
  type MoveGuide,
  type MoveKind,
  type Objective,
  type Random,
  type Representation,
  type SearchState,
} from '@floorplan/core';
import { PairState } from '@floorplan/packing';
import { ClosureGraphs, DIRECTIONS } from './closure-graphs.js';
import { graphDiagrams } from './graph-diagrams.js';
import { parseGraphs, printGraphs } from './graph-text.js';

/** The transitive closure graphs of Lin and Chang. */
export const tcg: Representation = {
  name: 'tcg',
  description: 'Transitive closure graphs: one says what lies left of what, one what lies below',
  supports: ['soft-modules', 'fixed-modules'],
  create: (circuit, random, objective) => new TcgState(circuit, random, objective),
};

class TcgState extends PairState implements SearchState {
  private readonly graphs = new ClosureGraphs(this.positive, this.negative);
  private readonly successors = new Int32Array(this.positive.count);
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'] = {
    rotate: (random, maxArea) => this.moves.rotate(random) && this.repack(maxArea),
    swap: (random, maxArea) => this.moves.interchange(true, random) && this.repack(maxArea),
    reverse: (random, maxArea) => this.editEdge('reverse', random) && this.repack(maxArea),
    move: (random, maxArea) => this.editEdge('move', random) && this.repack(maxArea),
  };

  constructor(circuit: Circuit, random: Random, objective: Objective | undefined) {
    super(circuit, random, objective);
    const own: MoveKind[] = [
      {
        name: 'reverse-edge',
        weight: 1,
        propose: (random) => this.editEdge('reverse', random),
      },
      {
        name: 'move-edge',
        weight: 1,
        propose: (random) => this.editEdge('move', random),
      },
    ];
    this.deck = new MoveDeck([...this.tunedMoves(objective), ...own], (maxArea) =>
      this.repack(maxArea),
    );
    this.moveKinds = this.deck.kinds;
  }

  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean {
    return this.deck.propose(random, maxArea, guide);
  }

  toText(): string {
    return printGraphs(this.graphs, this.circuit.blocks, (block) => this.shapes.toText(block));
  }

  fromText(text: string): void {
    const { pair, tokens } = parseGraphs(text, this.circuit.blocks);
    this.shapes.read(tokens);
    this.load(pair);
  }

  toDiagrams(): Diagram[] {
    return graphDiagrams(this.graphs, this.circuit.blocks);
  }

  /** Draws a reduction edge, and edits it. False: the block that was drawn has none there. */
  private editEdge(edit: 'reverse' | 'move', random: Random): boolean {
    const { graphs, successors } = this;
    const from = random.below(successors.length);
    const direction = DIRECTIONS[random.below(DIRECTIONS.length)];
    const count = graphs.findReductionEdges(from, direction, successors);
    if (count === 0) return false;
    const to = successors[random.below(count)];
    this.moves.noteChange(from, to);
    graphs[edit](from, to);
    return true;
  }
}
