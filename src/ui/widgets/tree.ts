import { refuse } from '../../internal.js';
import type { Graphics, Texture } from '../../index.js';
import { sideOf } from '../theme.js';
import { traitsOf } from '../traits.js';
import type { Description } from '../widget.js';
import { read, type Wording } from '../wording.js';
import { ListRow } from './list-row.js';
import { drawArrow } from './marks.js';
import { VirtualList, type VirtualListOptions } from './virtual-list.js';

/** One row of a `Tree`, with those under it. */
export interface TreeNode<T = unknown> {
  /** What it says. */
  readonly label: Wording;
  /** Anything of your own. */
  readonly value?: T;
  /** A picture before its label. */
  readonly icon?: Texture;
  /** The rows that show while it is open. */
  readonly children?: readonly TreeNode<T>[];
  /** Whether it begins open. */
  readonly open?: boolean;
}

/** The options of `Tree`. */
export interface TreeOptions<T> extends Omit<VirtualListOptions, 'count' | 'row'> {
  /** Called when the player chooses a node. One with children opens or closes too. */
  onSelect?: (node: TreeNode<T>) => void;
}

/** A node that shows. `above` is the index of its parent's line, or -1. */
interface TreeLine<T> {
  readonly node: TreeNode<T>;
  readonly depth: number;
  readonly above: number;
  readonly siblings: readonly TreeNode<T>[];
  readonly place: number;
}

const INDENT = 22;
const DEEPEST = 100;

class TreeRow<T> extends ListRow {
  readonly #tree: Tree<T>;
  readonly #line: TreeLine<T>;
  readonly #index: number;

  constructor(tree: Tree<T>, line: TreeLine<T>, index: number) {
    super();
    this.#tree = tree;
    this.#line = line;
    this.#index = index;
  }

  activate(): void {
    const tree = this.#tree;
    const { node } = this.#line;
    tree.selected = node;
    if (node.children?.length) tree.setOpen(node, !tree.isOpen(node));
    tree.onSelect?.(node);
  }

  adjust(direction: -1 | 1): void {
    const tree = this.#tree;
    const { node, above } = this.#line;
    const goesIn = direction * sideOf(this.theme) > 0;
    if (node.children?.length && tree.isOpen(node) !== goesIn) tree.setOpen(node, goesIn);
    else if (goesIn && node.children?.length) tree.scrollTo(this.#index + 1, { focus: true });
    else if (!goesIn && above >= 0) tree.scrollTo(above, { focus: true });
    else this[traitsOf].workings?.moveFocus({ x: direction, y: 0 });
  }

  describe(): Description {
    const { node, depth } = this.#line;
    const own = {
      role: 'treeitem',
      label: read(node.label, this.theme),
      level: depth + 1,
      selected: node === this.#tree.selected,
    };
    return node.children?.length ? { ...own, expanded: this.#tree.isOpen(node) } : own;
  }

  layOut(): void {
    const { place, siblings } = this.#line;
    super.layOut();
    Object.assign(this[traitsOf].aria, { posinset: place + 1, setsize: siblings.length });
  }

  protected render(g: Graphics): void {
    const { theme } = this;
    const { node, depth } = this.#line;
    const side = sideOf(theme);
    this.drawRow(g, read(node.label, theme), node === this.#tree.selected, (depth + 1) * INDENT, node.icon);
    const arrow = theme.padding / 2 - this.width / 2 + (depth + 0.35) * INDENT;
    if (node.children?.length) drawArrow(g, this, arrow * side, 5, this.#tree.isOpen(node) ? 0 : side);
  }
}

/** Nodes that open and close, such as a quest log. Right opens a node and left closes it. It costs only the rows that show. */
export class Tree<T = unknown> extends VirtualList {
  /** After changing these or their children, call `refresh`. */
  nodes: readonly TreeNode<T>[];
  /** The node that was chosen last, or null. */
  selected: TreeNode<T> | null = null;
  /** Called when the player chooses a node. */
  onSelect: ((node: TreeNode<T>) => void) | undefined;
  readonly #isOpen = new WeakMap<TreeNode<T>, boolean>();
  #lines: TreeLine<T>[] = [];

  constructor(nodes: readonly TreeNode<T>[], options: TreeOptions<T> = {}) {
    super({
      rowHeight: 34,
      gap: 2,
      ...options,
      count: 0,
      row: (index) => new TreeRow(this, this.#lines[index], index),
    });
    this.nodes = Array.isArray(nodes) ? nodes : refuse('The nodes of a Tree', 'a list', nodes);
    this.onSelect = options.onSelect;
    this.#relist();
  }

  /** Whether a node's children show. */
  isOpen(node: TreeNode<T>): boolean {
    return this.#isOpen.get(node) ?? node.open ?? false;
  }

  /** Shows or hides a node's children. */
  setOpen(node: TreeNode<T>, open: boolean): void {
    this.#isOpen.set(node, open);
    this.refresh();
  }

  /** Reads its nodes again. The focus stays on its node, or goes to the nearest one around it that shows. */
  refresh(): void {
    const before = this.#lines;
    const workings = this[traitsOf].workings;
    const focused = workings?.focus.current?.parent === this ? workings.focus.current.z : -1;
    this.#relist();
    let index = -1;
    for (let at = focused; at >= 0 && index < 0; at = before[at].above)
      index = this.#lines.findIndex(({ node }) => node === before[at].node);
    super.refresh();
    if (index >= 0 && index !== focused) this.scrollTo(index, { focus: true });
  }

  describe(): Description {
    return { ...super.describe(), role: 'tree' };
  }

  #relist(): void {
    const lines: TreeLine<T>[] = [];
    const list = (siblings: readonly TreeNode<T>[], depth: number, above: number): void => {
      if (depth > DEEPEST)
        throw new RangeError(`A Tree is open more than ${DEEPEST} levels deep. Does a node hold itself?`);
      for (const [place, node] of siblings.entries()) {
        lines.push({ node, depth, above, siblings, place });
        if (node.children && this.isOpen(node)) list(node.children, depth + 1, lines.length - 1);
      }
    };
    list(this.nodes, 0, -1);
    this.#lines = lines;
    this.count = lines.length;
  }
}
