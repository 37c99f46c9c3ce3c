import { placeOptions, whole } from '../../internal.js';
import { layOutAt, traitsOf } from '../traits.js';
import type { Widget } from '../widget.js';
import { ALIGNMENTS, Container, type ContainerOptions, placeChild, widgetsIn } from './containers.js';

/** The options of `Grid`. */
export interface GridLayoutOptions extends ContainerOptions {
  /** How many widgets stand in each row. */
  columns: number;
}

/** The middle of each of some lengths that lie in a line, measured from the middle of the line, and the line's length. */
function lineOf(lengths: readonly number[], gap: number): { middles: number[]; total: number } {
  const total = lengths.reduce((sum, length) => sum + length + gap, lengths.length > 0 ? -gap : 0);
  const middles: number[] = [];
  let reached = -total / 2;
  for (const length of lengths) {
    middles.push(reached + length / 2);
    reached += length + gap;
  }
  return { middles, total };
}

/** Shares out what a line has to spare, if it was given a length. */
function spread(lengths: readonly number[], gap: number, wanted: number): number[] {
  const spare = wanted ? wanted - lineOf(lengths, gap).total : 0;
  return lengths.map((length) => Math.max(length + spare / lengths.length, 0));
}

/** Widgets in rows of `columns`. A column is as wide as its widest widget, and a row as high as its highest. */
export class Grid extends Container {
  /** How many widgets stand in each row. */
  columns: number;
  readonly #options: GridLayoutOptions;

  constructor(children: readonly Widget[], options: GridLayoutOptions) {
    options = placeOptions(options);
    super(children, options);
    this.columns = whole('columns', options?.columns, 1);
    this.#options = options;
  }

  layOut(): void {
    const { gap = this.theme.gap, align = 'center' } = this.#options;
    const columns = whole('columns', this.columns, 1);
    const children = widgetsIn(this);
    const widest: number[] = [];
    const highest: number[] = [];
    for (const [i, child] of children.entries()) {
      const [column, row] = [i % columns, Math.floor(i / columns)];
      child.theme = this.theme;
      child.layOut();
      widest[column] = Math.max(widest[column] ?? 0, child.width);
      highest[row] = Math.max(highest[row] ?? 0, child.height);
    }
    const widths = spread(widest, gap, this.wanted.width);
    const heights = spread(highest, gap, this.wanted.height);
    const [across, down] = [lineOf(widths, gap), lineOf(heights, gap)];
    this.width = this.wanted.width || across.total;
    this.height = this.wanted.height || down.total;
    for (const [i, child] of children.entries()) {
      const [column, row] = [i % columns, Math.floor(i / columns)];
      if (child[traitsOf].stretch) layOutAt(child, { width: widths[column], height: heights[row] });
      const aside = ((widths[column] - child.width) / 2) * ALIGNMENTS[align];
      placeChild(this, child, across.middles[column] + aside, down.middles[row]);
    }
  }
}
