import { EncodingError, nameToText, type NameToken, type Point, type Span } from '@floorplan/core';
import type { Grammar } from '@floorplan/polish-expression';
import { ABOVE, BESIDE, NONE } from '@floorplan/polish-expression/internal';
import { CORNER } from './corner-floorplan.js';
import { NAMED_CORNER, type GpeFloorplan } from './gpe-floorplan.js';

/**
 * The paper's (R, T): the module whose right side is a notch's wall, and the one that is its floor.
 */
export type CornerConstraint = readonly [wall: NameToken, floor: NameToken];

/**
 * Between brackets, a name needs no quotes unless it holds punctuation that means something there.
 */
export const NAME_IN_BRACKETS = /[^\s,;()":]+/y;

const NAME = String.raw`(?:"(?:[^"\\]|\\.)*"|[^\s,;()"]+)`;
/** Tells a corner's constraint from brackets around the next operand, which hold an operator too. */
const TWO_NAMES = new RegExp(
  String.raw`[([{<]\s*(?:${NAME}(?:\s*[,;]\s*|\s+)${NAME}|[\p{L}\p{N}]{2})\s*[)\]}>]`,
  'uy',
);

/** An operator is a label or, for an `@` that names its corner, the constraint. */
export const GPE_GRAMMAR: Grammar<number | CornerConstraint> = {
  readOperator(reader) {
    if (reader.take(/[+H]/iy)) return ABOVE;
    if (reader.take(/[*V]/iy)) return BESIDE;
    if (!reader.take('@')) return undefined;
    if (!reader.peek(TWO_NAMES)) return CORNER;
    reader.open();
    const wall = reader.name(NAME_IN_BRACKETS);
    const floor = reader.name(NAME_IN_BRACKETS);
    reader.close();
    return [wall, floor];
  },
};

const MOST_HINTS = 5;

function constraintToText(wall: string, floor: string): string {
  return `@(${nameToText(wall)},${nameToText(floor)})`;
}

/** Translates between a host's notches and the modules that form them. */
export class CornerConstraints {
  private readonly leafByName: ReadonlyMap<string, number>;

  constructor(private readonly floorplan: GpeFloorplan) {
    this.leafByName = new Map(floorplan.blocks.map(({ name }, leaf) => [name, leaf]));
  }

  /** A corner operator that names one of its host's notches. */
  toText(host: number, label: number): string {
    const notch = label - NAMED_CORNER;
    const [wall, floor] = this.floorplan.staircaseOf(host).slice(notch, notch + 2);
    return constraintToText(this.nameAtEdge(host, wall, 'x'), this.nameAtEdge(host, floor, 'y'));
  }

  /** The label for the notch of `host` that a constraint names. */
  toLabel(host: number, [wall, floor]: CornerConstraint, { start, end }: Span): number {
    const { tolerance } = this.floorplan;
    const [wallTip, floorTip] = [this.tipOf(wall, host), this.tipOf(floor, host)];
    const tips = this.floorplan.staircaseOf(host);
    const labels = tips.slice(1).map((_, notch) => NAMED_CORNER + notch);
    const label = labels.find(
      (_, notch) =>
        Math.abs(tips[notch].x - wallTip.x) <= tolerance &&
        Math.abs(tips[notch + 1].y - floorTip.y) <= tolerance,
    );
    // Where a long staircase has lost steps, the modules that name a notch may lie further off.
    const formsNotch =
      (wallTip.y > floorTip.y && floorTip.x > wallTip.x) ||
      (label && this.toText(host, label) === constraintToText(wall.name, floor.name));
    if (label && formsNotch) return label;

    const others = labels.slice(0, MOST_HINTS).map((other) => this.toText(host, other));
    const hint = others.length > 0 ? `try ${others.join(' or ')}` : 'its left operand has none';
    const names = `${JSON.stringify(wall.name)} and ${JSON.stringify(floor.name)}`;
    throw new EncodingError(`there is no free corner between ${names}: ${hint}`, start, end);
  }

  /** A module's upper-right corner, from the origin of `host`. */
  private tipOf({ name, start, end }: NameToken, host: number): Point {
    const { floorplan } = this;
    const { tree } = floorplan;
    const leaf = this.leafByName.get(name) ?? NONE;
    if (leaf === NONE || !tree.contains(host, leaf)) {
      const reason = `${JSON.stringify(name)} is not a module of this operator's left operand`;
      throw new EncodingError(reason, start, end);
    }
    let x = floorplan.widthOf(leaf);
    let y = floorplan.heightOf(leaf);
    for (let node = leaf; node !== host; node = tree.parent[node]) {
      if (tree.left[tree.parent[node]] === node) continue;
      const offset = floorplan.offsetOf(tree.parent[node]);
      x += offset.x;
      y += offset.y;
    }
    return { x, y };
  }

  /** The module that gives a step of a node's staircase its right side (x) or its top (y). */
  private nameAtEdge(node: number, tip: Point, axis: keyof Point): string {
    const { floorplan } = this;
    const { tree, blocks } = floorplan;
    const across = axis === 'x' ? 'y' : 'x';
    const distance = (operand: number, point: Point): number =>
      floorplan
        .staircaseOf(operand)
        .filter((own) => Math.abs(own[axis] - point[axis]) <= floorplan.tolerance)
        .reduce((least, own) => Math.min(least, Math.abs(own[across] - point[across])), Infinity);
    while (!tree.isLeaf(node)) {
      const offset = floorplan.offsetOf(node);
      const shifted = { x: tip.x - offset.x, y: tip.y - offset.y };
      const isInGuest = distance(tree.right[node], shifted) < distance(tree.left[node], tip);
      [node, tip] = isInGuest ? [tree.right[node], shifted] : [tree.left[node], tip];
    }
    return blocks[node].name;
  }
}
