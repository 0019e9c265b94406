import type { Point, Problem, TreeNode } from '@floorplan/core';
import { requiredSides } from '@floorplan/core/internal';
import { drawBoundaryMark } from './floorplan/modules.js';
import { moduleColor, PALETTES, type Theme } from './palette.js';
import { element, label, strokes, svgDocument, through, tooltip } from './svg.js';
import { shorten, textWidth } from './text.js';

export interface TreeOptions {
  readonly theme?: Theme;
  /** Gives each module the colour and the side marks that it has in this problem's floorplans. */
  readonly problem?: Problem;
  /** The nodes to bring out. The others fade. */
  readonly highlight?: readonly TreeNode[];
}

const FONT_SIZE = 14;
const NODE_HEIGHT = 30;
const LONGEST_LABEL = 120;
const ROW_HEIGHT = 50;
const GAP = 8;
const MARGIN = 12;

interface Box {
  readonly node: TreeNode;
  readonly parent?: Box;
  readonly depth: number;
  readonly text: string;
  readonly width: number;
  readonly children: Box[];
  /** The width of the column that the subtree has to itself, and where that column starts. */
  span: number;
  left: number;
  x: number;
}

/** A tree as SVG, with its root on top. Each node has its index in preorder as `data-node`. */
export function renderTree(tree: TreeNode, options: TreeOptions = {}): string {
  const palette = PALETTES[options.theme ?? 'light'];
  const indices = new Map(options.problem?.modules.map(({ name }, index) => [name, index]));
  const sidesOf = options.problem ? requiredSides(options.problem) : [];
  const highlighted = new Set(options.highlight);
  const boxes = layOut(tree);
  const centre = ({ x, depth }: Box): Point => ({
    x,
    y: MARGIN + NODE_HEIGHT / 2 + depth * ROW_HEIGHT,
  });

  const edges = boxes.map((box) => (box.parent ? through([box.parent, box].map(centre)) : ''));
  const nodes = boxes.map((box, index) => {
    const { node, width, text } = box;
    const { x, y } = centre(box);
    const isLit = highlighted.has(node);
    const isFaded = highlighted.size > 0 && !isLit;
    const module = node.module === undefined ? undefined : indices.get(node.module);
    const sides = sidesOf[module ?? -1] ?? [];
    const frame = { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT };
    const style = {
      rx: node.module === undefined ? NODE_HEIGHT / 2 : 4,
      fill:
        node.module === undefined || isFaded ? palette.paper : moduleColor(module ?? 0, palette),
      stroke: isLit ? palette.ink : palette.muted,
      'stroke-width': isLit ? 2 : 1,
    };
    return element('g', { 'data-node': index }, [
      text === node.label ? '' : tooltip(node.label),
      element('rect', { ...frame, ...style }),
      ...sides.map((side) => drawBoundaryMark(frame, side, palette)),
      label(text, { x, y }, FONT_SIZE, { fill: isFaded ? palette.muted : palette.ink }),
    ]);
  });

  const depth = boxes.reduce((deepest, box) => Math.max(deepest, box.depth), 0);
  const size = {
    width: boxes[0].span - GAP + 2 * MARGIN,
    height: depth * ROW_HEIGHT + NODE_HEIGHT + 2 * MARGIN,
  };
  return svgDocument(size, `Tree of ${boxes.length} nodes`, palette, [
    strokes(edges.join(''), palette.muted, 1.2),
    element('g', { 'text-anchor': 'middle' }, nodes),
  ]);
}

/** The nodes in preorder, each subtree in its own column and each parent amid its children. */
function layOut(root: TreeNode): Box[] {
  const boxes: Box[] = [];
  const pending: { node: TreeNode; parent?: Box }[] = [{ node: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, parent } = next;
    const text = shorten(node.label, FONT_SIZE, LONGEST_LABEL);
    const width = Math.max(NODE_HEIGHT, textWidth(text, FONT_SIZE) + 14);
    const depth = parent ? parent.depth + 1 : 0;
    const box: Box = { node, parent, depth, text, width, children: [], span: 0, left: 0, x: 0 };
    boxes.push(box);
    parent?.children.push(box);
    for (const child of node.children.toReversed()) pending.push({ node: child, parent: box });
  }

  const childrenSpan = (box: Box): number => box.children.reduce((sum, { span }) => sum + span, 0);
  const bottomUp = boxes.toReversed();
  for (const box of bottomUp) box.span = Math.max(box.width + GAP, childrenSpan(box));
  boxes[0].left = MARGIN - GAP / 2;
  for (const box of boxes) {
    let left = box.left + (box.span - childrenSpan(box)) / 2;
    for (const child of box.children) {
      child.left = left;
      left += child.span;
    }
  }
  for (const box of bottomUp) {
    const { children, left, span } = box;
    const half = (box.width + GAP) / 2;
    const wanted = children.length ? (children[0].x + children[children.length - 1].x) / 2 : left;
    box.x = Math.min(Math.max(wanted, left + half), left + span - half);
  }
  return boxes;
}
