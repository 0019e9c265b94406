import { Records, Values } from '../../../tooling/kernel/records';
import { Shape } from './slots';

/** The arrays of an `ExpressionTree`, and what else there is by node. */
@unmanaged
class Tree {
  /** It would overflow as an `i32`, in a long search. */
  private listing: i64;
  leafCount: i32;
  nodeCount: i32;
  left: Values<i32>;
  right: Values<i32>;
  label: Values<i32>;
  parent: Values<i32>;
  stale: Values<i32>;
  edited: Values<i32>;
  path: Values<i32>;
  listedIn: Values<i64>;
  slot: Values<i32>;
  /** A leaf's variants begin at its `firstShape`. */
  shapes: Records<Shape>;
  firstShape: Values<i32>;

  /** As `ExpressionTree.collectStale`, from the first nodes in `edited`. */
  collectStale(editedCount: i32): i32 {
    const parent = this.parent;
    const stale = this.stale;
    const path = this.path;
    const listedIn = this.listedIn;
    const listing = ++this.listing;
    let first = this.nodeCount;
    for (let entry = 0; entry < editedCount; entry++) {
      let length = 0;
      let node = this.edited.get(entry);
      for (; node >= 0 && listedIn.get(node) !== listing; node = parent.get(node)) {
        listedIn.set(node, listing);
        path.set(length++, node);
      }
      while (length > 0) stale.set(--first, path.get(--length));
    }
    return first;
  }
}

export const tree = changetype<Tree>(memory.data(offsetof<Tree>(), 16));
