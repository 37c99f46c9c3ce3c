import { nodeOf } from '../../internal.js';
import { blocksPointer, type Entity } from '../../index.js';
import { traitsOf } from '../traits.js';
import { Widget } from '../widget.js';
import { isShown } from '../widget-tree.js';
import { boxInView } from './view-places.js';

/** An unseen widget that lies over an entity, so that the focus and screen readers can reach it. The pointer passes it by. */
export class StandIn extends Widget {
  readonly #entity: Entity;

  constructor(entity: Entity) {
    super();
    this.#entity = entity;
    this[traitsOf].place = (magnification) => {
      if (!this.visible) return;
      const { center, width, height } = boxInView(entity);
      this.width = width / magnification;
      this.height = height / magnification;
      this.teleport(center.x, center.y);
    };
  }

  layOut(): void {
    const entity = this.#entity;
    this.width = 1;
    this.height = 1;
    this.visible = entity[nodeOf].world !== null && isShown(entity);
  }

  [blocksPointer](): boolean {
    return false;
  }
}
