/** No node: the root's parent, or a leaf's child. */
export const NONE = -1;
/** `a b +` puts b above a. */
export const ABOVE = 0;
/** `a b *` puts b to the right of a. */
export const BESIDE = 1;

/**
 * The binary tree of a postfix expression, in flat arrays. Nodes below `leafCount` are the
 * blocks of those numbers, and the rest are operators. Edits go into a journal, so that `revert`
 * undoes them and `collectStale` knows which sub-floorplans have changed.
 */
export class ExpressionTree {
  readonly nodeCount: number;
  /** Read these freely, but write only through the methods. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly parent: Int32Array;
  /** An operator's code or, in encodings that choose it themselves, a leaf's variant. */
  readonly label: Int32Array;
  /** Written by `collectStale`. */
  readonly stale: Int32Array;

  /** The four arrays and the root in one buffer, which makes for one journal and one copy. */
  private readonly cells: Int32Array;
  private journal: Int32Array = new Int32Array(64);
  private journalLength = 0;
  private readonly path: Int32Array;
  /** By node, the latest call of `collectStale` or `listEdited` that listed it. */
  private readonly listedIn: Float64Array;
  private listings = 0;

  /** Starts as a row of all the leaves: `0 1 * 2 * …`. `allocate` makes the public arrays, for a kernel to read. */
  constructor(
    readonly leafCount: number,
    allocate = (length: number): Int32Array => new Int32Array(length),
  ) {
    const count = 2 * leafCount - 1;
    this.nodeCount = count;
    this.cells = allocate(4 * count + 1).fill(NONE);
    this.left = this.cells.subarray(0, count);
    this.right = this.cells.subarray(count, 2 * count);
    this.label = this.cells.subarray(2 * count, 3 * count).fill(0, 0, leafCount);
    this.parent = this.cells.subarray(3 * count, 4 * count);
    this.stale = allocate(count);
    this.path = new Int32Array(count);
    this.listedIn = new Float64Array(count);

    let root = 0;
    for (let leaf = 1; leaf < leafCount; leaf++) {
      this.join(leafCount + leaf - 1, root, leaf, BESIDE);
      root = leafCount + leaf - 1;
    }
    this.setRoot(root);
    this.commit();
  }

  get root(): number {
    return this.cells[4 * this.nodeCount];
  }

  isLeaf(node: number): boolean {
    return node < this.leafCount;
  }

  sibling(node: number): number {
    const parent = this.parent[node];
    return this.left[parent] + this.right[parent] - node;
  }

  /** Whether `node` is `ancestor` or lies below it. */
  contains(ancestor: number, node: number): boolean {
    if (this.isLeaf(ancestor)) return ancestor === node;
    while (node !== NONE && node !== ancestor) node = this.parent[node];
    return node === ancestor;
  }

  setLabel(node: number, label: number): void {
    this.write(2 * this.nodeCount + node, label);
  }

  /** Gives an operator node its children and label. The caller keeps the whole a tree. */
  join(node: number, left: number, right: number, label: number): void {
    this.write(node, left);
    this.write(this.nodeCount + node, right);
    this.setLabel(node, label);
    this.setParent(left, node);
    this.setParent(right, node);
  }

  setRoot(node: number): void {
    this.write(4 * this.nodeCount, node);
    this.setParent(node, NONE);
  }

  swapChildren(node: number): void {
    this.join(node, this.right[node], this.left[node], this.label[node]);
  }

  /** Exchanges two subtrees, of which neither contains the other. */
  swapSubtrees(a: number, b: number): void {
    const parentOfA = this.parent[a];
    const parentOfB = this.parent[b];
    if (parentOfA === parentOfB) return this.swapChildren(parentOfA);
    this.replaceChild(parentOfA, a, b);
    this.replaceChild(parentOfB, b, a);
  }

  /**
   * Cuts out `node` with its parent, whose place the sibling takes, and uses that parent to join
   * `node` to `target`. The target is neither in the subtree nor its parent.
   */
  moveSubtree(node: number, target: number, label: number, nodeFirst: boolean): void {
    const joint = this.parent[node];
    this.replaceChild(this.parent[joint], joint, this.sibling(node));
    this.replaceChild(this.parent[target], target, joint);
    this.join(joint, nodeFirst ? node : target, nodeFirst ? target : node, label);
  }

  /** Becomes the tree of a postfix sequence of nodes, and keeps each node's label. */
  relink(postorder: ArrayLike<number>): void {
    const stack = this.stale;
    let height = 0;
    for (let index = 0; index < this.nodeCount; index++) {
      const node = postorder[index];
      if (!this.isLeaf(node)) {
        height -= 2;
        this.join(node, stack[height], stack[height + 1], this.label[node]);
      }
      stack[height++] = node;
    }
    this.setRoot(stack[0]);
  }

  /** Writes all nodes in the order of the expression, so each comes after its children. */
  postorder(into: Int32Array = new Int32Array(this.nodeCount)): Int32Array {
    // The output grows down from the end while the stack grows up from the start.
    let height = 0;
    into[height++] = this.root;
    for (let index = this.nodeCount - 1; index >= 0; index--) {
      const node = into[--height];
      into[index] = node;
      if (this.isLeaf(node)) continue;
      into[height++] = this.left[node];
      into[height++] = this.right[node];
    }
    return into;
  }

  /**
   * Lists the nodes edited since the last commit, and their ancestors, with children before
   * parents. They fill `stale` from the returned index to its end.
   */
  collectStale(): number {
    const { parent, stale, path, listedIn, journal, nodeCount } = this;
    const listing = ++this.listings;
    let first = nodeCount;
    for (let entry = 0; entry < this.journalLength; entry += 2) {
      let node = journal[entry];
      if (node >= 3 * nodeCount) continue;
      while (node >= nodeCount) node -= nodeCount;
      let length = 0;
      for (; node !== NONE && listedIn[node] !== listing; node = parent[node]) {
        listedIn[node] = listing;
        path[length++] = node;
      }
      // Each path ends below one that was found earlier, so it goes in front of that one.
      while (length > 0) stale[--first] = path[--length];
    }
    return first;
  }

  /** Lists only the edited nodes themselves, each once, and returns their number. */
  listEdited(into: Int32Array): number {
    const { listedIn, journal, nodeCount } = this;
    const listing = ++this.listings;
    let count = 0;
    for (let entry = 0; entry < this.journalLength; entry += 2) {
      let node = journal[entry];
      if (node >= 3 * nodeCount) continue;
      while (node >= nodeCount) node -= nodeCount;
      if (listedIn[node] !== listing) into[count++] = node;
      listedIn[node] = listing;
    }
    return count;
  }

  commit(): void {
    this.journalLength = 0;
  }

  revert(): void {
    const { cells, journal } = this;
    for (let entry = this.journalLength - 2; entry >= 0; entry -= 2) {
      cells[journal[entry]] = journal[entry + 1];
    }
    this.journalLength = 0;
  }

  /** Becomes a copy of a tree of the same size, with an empty journal. */
  copyFrom(other: ExpressionTree): void {
    this.cells.set(other.cells);
    this.journalLength = 0;
  }

  private replaceChild(parent: number, child: number, replacement: number): void {
    if (parent === NONE) return this.setRoot(replacement);
    this.write(this.left[parent] === child ? parent : this.nodeCount + parent, replacement);
    this.setParent(replacement, parent);
  }

  private setParent(node: number, parent: number): void {
    this.write(3 * this.nodeCount + node, parent);
  }

  private write(cell: number, value: number): void {
    if (this.cells[cell] === value) return;
    if (this.journalLength === this.journal.length) {
      const longer = new Int32Array(2 * this.journalLength);
      longer.set(this.journal);
      this.journal = longer;
    }
    this.journal[this.journalLength++] = cell;
    this.journal[this.journalLength++] = this.cells[cell];
    this.cells[cell] = value;
  }
}
