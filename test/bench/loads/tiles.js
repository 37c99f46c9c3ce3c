import { excaliburImage, sequence, swatches, withExcalibur, withPhaser, withTanager } from '../engines.js';

export const about = { title: 'Scrolling a 1,000×1,000 map of 3 layers', count: 1_000_000 };

function sheet() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 16 });
  swatches(8, 16).forEach((swatch, i) => canvas.getContext('2d').drawImage(swatch, i * 16, 0));
  return canvas;
}

/** One full layer, and two that are a third full. */
function layers(count) {
  const random = sequence();
  const length = Math.round(Math.sqrt(count));
  return [1, 1 / 3, 1 / 3].map((share) =>
    Array.from({ length }, () => Array.from({ length }, () => (random() < share ? Math.floor(random() * 8) : -1))),
  );
}

const phaser = (gpu) => (count) =>
  withPhaser((_, scene) => {
    scene.textures.addCanvas('t', sheet());
    for (const data of layers(count)) {
      const map = scene.make.tilemap({ data, tileWidth: 16, tileHeight: 16 });
      map.createLayer(0, map.addTilesetImage('t'), 0, 0, gpu);
    }
    return () => scene.cameras.main.setScroll(scene.cameras.main.scrollX + 3, scene.cameras.main.scrollY + 2);
  });

export const engines = {
  Tanager: (count) =>
    withTanager(async ({ Screen, Texture }) => {
      const { mapFromRows, TileMap } = await import('tanager/tilemap');
      const screen = new Screen();
      const [tiles] = Texture.from(sheet()).grid(16, 16);
      for (const rows of layers(count)) screen.add(new TileMap(mapFromRows(rows, { tiles })));
      screen.update = () => Object.assign(screen.camera, { x: screen.camera.x + 3, y: screen.camera.y + 2 });
      return screen;
    }),
  Phaser: phaser(false),
  'Phaser GPU': phaser(true),
  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const grid = { rows: 1, columns: 8, spriteWidth: 16, spriteHeight: 16 };
      const { sprites } = ex.SpriteSheet.fromImageSource({ image: await excaliburImage(ex, sheet()), grid });
      const all = layers(count);
      // A cell holds a list of pictures, so one map serves for the three layers.
      const map = new ex.TileMap({ rows: all[0].length, columns: all[0].length, tileWidth: 16, tileHeight: 16 });
      for (const rows of all) rows.flat().forEach((id, i) => id >= 0 && map.tiles[i].addGraphic(sprites[id]));
      scene.add(map);
      return () => {
        scene.camera.pos = scene.camera.pos.add(ex.vec(3, 2));
      };
    }),
};
