import {
  MoveDeck,
  nameToText,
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
import { gridDiagram } from './grid-diagram.js';
import { parsePair } from './pair-text.js';

/** The sequence pair of Murata, Fujiyoshi, Nakatake and Kajitani. */
export const sequencePair: Representation = {
  name: 'sequence-pair',
  description: 'Sequence pair: two orders of the modules say which lies left of or below which',
  supports: ['soft-modules', 'fixed-modules'],
  create: (circuit, random, objective) => new SequencePairState(circuit, random, objective),
};

const SEPARATOR = ';';

class SequencePairState extends PairState implements SearchState {
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'] = {
    'swap in one': (random, maxArea) =>
      this.moves.interchange(false, random) && this.repack(maxArea),
    'swap in both': (random, maxArea) =>
      this.moves.interchange(true, random) && this.repack(maxArea),
    rotate: (random, maxArea) => this.moves.rotate(random) && this.repack(maxArea),
  };

  constructor(circuit: Circuit, random: Random, objective: Objective | undefined) {
    super(circuit, random, objective);
    this.deck = new MoveDeck(this.tunedMoves(objective), (maxArea) => this.repack(maxArea));
    this.moveKinds = this.deck.kinds;
  }

  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean {
    return this.deck.propose(random, maxArea, guide);
  }

  toText(): string {
    const { blocks } = this.circuit;
    const positive = Array.from(this.positive.block, (block) => this.shapes.toText(block));
    const negative = Array.from(this.negative.block, (block) => nameToText(blocks[block].name));
    return [...positive, SEPARATOR, ...negative].join(' ');
  }

  toDiagrams(): Diagram[] {
    return [gridDiagram(this.positive, this.negative, this.circuit.blocks)];
  }

  fromText(text: string): void {
    const { positive, negative, shapes } = parsePair(text, this.circuit.blocks);
    this.shapes.read(shapes);
    this.load({
      positive: Int32Array.from(positive, ({ block }) => block),
      negative: Int32Array.from(negative, ({ block }) => block),
    });
  }
}
