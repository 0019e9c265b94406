// Tells the kernel where the arrays are, which JavaScript has made in its memory.

import { Records, Values } from '../../../tooling/kernel/records';
import { Shape, slots } from './slots';
import { staircases } from './staircases';
import { tree } from './tree';

export function setTree(
  leafCount: i32,
  left: usize,
  right: usize,
  parent: usize,
  label: usize,
): void {
  tree.leafCount = leafCount;
  tree.nodeCount = 2 * leafCount - 1;
  tree.left = changetype<Values<i32>>(left);
  tree.right = changetype<Values<i32>>(right);
  tree.parent = changetype<Values<i32>>(parent);
  tree.label = changetype<Values<i32>>(label);
}

export function setLists(edited: usize, stale: usize, path: usize, listedIn: usize): void {
  tree.edited = changetype<Values<i32>>(edited);
  tree.stale = changetype<Values<i32>>(stale);
  tree.path = changetype<Values<i32>>(path);
  tree.listedIn = changetype<Values<i64>>(listedIn);
}

export function setSlots(slot: usize): void {
  tree.slot = changetype<Values<i32>>(slot);
}

export function setShapes(shapes: usize, firstShape: usize): void {
  tree.shapes = changetype<Records<Shape>>(shapes);
  tree.firstShape = changetype<Values<i32>>(firstShape);
}

export function setBoxes(lefts: usize, bottoms: usize, widths: usize, heights: usize): void {
  slots.lefts = changetype<Values<f64>>(lefts);
  slots.bottoms = changetype<Values<f64>>(bottoms);
  slots.widths = changetype<Values<f64>>(widths);
  slots.heights = changetype<Values<f64>>(heights);
}

export function setAreas(hulls: usize, contents: usize, growths: usize): void {
  slots.hulls = changetype<Values<f64>>(hulls);
  slots.contents = changetype<Values<f64>>(contents);
  slots.growths = changetype<Values<f64>>(growths);
}

export function setJoins(offsetsX: usize, offsetsY: usize, actions: usize): void {
  slots.offsetsX = changetype<Values<f64>>(offsetsX);
  slots.offsetsY = changetype<Values<f64>>(offsetsY);
  slots.actions = changetype<Values<i32>>(actions);
}

export function setSteps(xs: usize, ys: usize, stride: i32, mostSteps: i32, tolerance: f64): void {
  staircases.xs = changetype<Values<f64>>(xs);
  staircases.ys = changetype<Values<f64>>(ys);
  staircases.stride = stride;
  staircases.mostSteps = mostSteps;
  staircases.tolerance = tolerance;
}

export function setStaircases(length: usize, right: usize, top: usize, notchArea: usize): void {
  staircases.length = changetype<Values<i32>>(length);
  staircases.right = changetype<Values<f64>>(right);
  staircases.top = changetype<Values<f64>>(top);
  staircases.notchArea = changetype<Values<f64>>(notchArea);
}
