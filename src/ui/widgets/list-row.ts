import { type Graphics, type Texture, withAlpha } from '../../index.js';
import { sideOf } from '../theme.js';
import { traitsOf } from '../traits.js';
import { drawBackground, Widget } from '../widget.js';
import { drawIcon, sizeOfIcon } from './marks.js';

/** A row of a drop-down's list or of a tree. It has a background only while it is selected or pointed at. */
export abstract class ListRow extends Widget {
  protected drawRow(g: Graphics, label: string, isSelected: boolean, indent = 0, icon?: Texture): void {
    const { theme, width } = this;
    const side = sideOf(theme);
    const edge = width / 2 - theme.padding / 2;
    let start = indent - edge;
    this[traitsOf].parts = isSelected ? ['selectedRow', 'primaryButton'] : ['row'];
    const isLit = isSelected || this.focused || this[traitsOf].hovered;
    if (!drawBackground(g, this) && isLit) this.drawPlate(g, isSelected ? theme.accent : withAlpha(theme.control, 0.6));
    if (icon) {
      const size = sizeOfIcon(this, icon, this.height * 0.7);
      drawIcon(g, this, icon, (start + size.width / 2) * side, size);
      start += size.width + theme.gap;
    }
    this.drawText(g, label, start * side, (1 - side) / 2, edge - start);
  }
}
