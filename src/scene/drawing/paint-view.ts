/** Draws layers through cameras. */
import { drawThrough } from '../../graphics/effect.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import { formatColor, unpackColor } from '../../graphics/color.js';
import type { Point } from '../../math/point.js';
import type { Camera } from '../camera.js';
import type { Layer } from '../layer.js';
import { paintInOrder } from './paint-nodes.js';
import type { World } from '../world.js';

// With the camera on a grid this fine, neighbouring tiles get exactly the same corners in 32-bit floats: no seams.
const GRID = 1024;

export function paintLayer(layer: Layer, world: World, g: Graphics): void {
  if (!layer.visible || layer.order.nodes.length === 0) return;
  const painter = g[painterOf];
  painter.save();
  painter.alpha *= layer.alpha;
  if (layer.blend) painter.setBlend(layer.blend);
  if (layer.shader) painter.setProgram(layer.shader);
  drawThrough(layer.effects, g, () => paintInOrder(layer.order, layer.sort === 'y', world, g));
  painter.restore();
}

/** Draws what one camera sees: the layers of the world, then `over` in world coordinates. */
export function paintView(camera: Camera, layers: readonly Layer[], world: World, g: Graphics, over: () => void): void {
  const painter = g[painterOf];
  const pose = camera.pose(painter.progress, painter.lag, painter.surface.reducedMotion);
  const { area } = camera;
  const { center } = area;
  const lookAt = ({ x, y }: Point): void => {
    painter.reset().translate(-Math.round(x * GRID) / GRID, -Math.round(y * GRID) / GRID);
  };
  painter.save();
  if (area.width < g.width || area.height < g.height) {
    painter.clip(area);
    painter.aim({ viewport: area });
  }
  drawThrough(camera.effects, g, () => {
    if (camera.background !== null) g.fill(camera.background);
    painter.save();
    painter.aim({ originX: center.x, originY: center.y, zoom: pose.zoom, rotation: pose.rotation, eye: camera });
    for (const layer of layers) {
      if (layer.fixed || camera.layers?.includes(layer) === false) continue;
      lookAt(camera.focus(pose, layer));
      paintLayer(layer, world, g);
    }
    lookAt(pose);
    over();
    painter.restore();
  });
  if (camera.flashColor) g.fill(formatColor(unpackColor(camera.flashColor)));
  painter.restore();
}
