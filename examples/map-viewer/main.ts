// Map viewer: drop a folder with your own Tiled or LDtk maps. Drag to pan, scroll to zoom, and step through maps with the arrows.
import { Game, type Graphics, palette, type PointerInput, Screen, type WheelInput } from 'tanager';
import { ldtkProject, type MapData, type MapFileOptions, tiledMap, TileMap } from 'tanager/tilemap';
import { acceptFolders, isMap } from './folder.js';

let paths = ['maps/meadow.tmx'];
let options: MapFileOptions = {};
let problem = '';
let chosen = 0;

class Viewer extends Screen {
  path = paths[chosen];
  art = this.preload({
    file: this.path.endsWith('.ldtk')
      ? ldtkProject(encodeURI(this.path), options)
      : tiledMap(encodeURI(this.path), options),
  });

  start(): void {
    const { file } = this.art;
    const place = (data: MapData, x = 0, y = 0): TileMap =>
      this.add(new TileMap(data, { x, y, parallax: false, intGridColors: true }));
    const maps =
      'worlds' in file ? file.worlds[0].levels.map((level) => place(level, level.x, level.y)) : [place(file)];
    for (const map of maps) map.spawn();
    const { center, width, height } = maps.map((map) => map.bounds).reduce((all, bounds) => all.union(bounds));
    Object.assign(this.camera, {
      ...center,
      zoom: Math.min(800 / (width || 1), 400 / (height || 1)),
      background: maps[0].data.background,
    });
    problem = '';
  }

  update(): void {
    const step = Number(this.input.pressed('right')) - Number(this.input.pressed('left'));
    if (step) show((chosen + step + paths.length) % paths.length);
  }

  pointerMove(e: PointerInput): void {
    if (e.down) this.camera.teleport(this.camera.x - e.dx / this.camera.zoom, this.camera.y - e.dy / this.camera.zoom);
  }

  wheel(e: WheelInput): void {
    this.camera.zoom *= 0.998 ** e.dy;
  }

  draw(g: Graphics): void {
    for (const map of this.findAll(TileMap)) {
      for (const { outline, shape } of map.objects) {
        const points = outline.map((point) => map.toWorld(point));
        g[shape === 'polyline' ? 'path' : 'polygon'](points, {
          stroke: palette.pink,
          lineWidth: 1.5 / this.camera.zoom,
        });
      }
    }
  }

  afterDraw(g: Graphics): void {
    g.rect(0, 0, 800, 44, palette.ink);
    g.text(`${chosen + 1} of ${paths.length}: ${paths[chosen].split('/').pop()}`, 14, 22, { anchorX: 0 });
    g.rect(0, 440, 800, 60, palette.ink);
    g.text(problem || 'Drop a folder of maps here.', 400, 470, {
      wrap: 780,
      size: 14,
      color: problem ? palette.orange : palette.mist,
    });
  }
}

function show(index: number): void {
  chosen = index;
  game.stack.reset(new Viewer());
}

const game = new Game({
  width: 800,
  height: 500,
  pixelArt: true,
  background: palette.night,
  onError: (error) => {
    problem = error.message;
  },
});
let drops = 0;

async function openFolder(folder: Map<string, File>): Promise<void> {
  drops++;
  const root = `drop-${drops}/`;
  const maps: string[] = [];
  for (const [path, file] of folder) if (await isMap(path, file)) maps.push(root + path);
  if (maps.length === 0) {
    problem = 'There is no .tmx, .tmj, .json or .ldtk map in that folder.';
    return;
  }
  const rewrite = (url: string): string => {
    const file = folder.get(decodeURIComponent(url).split(root)[1]);
    if (!file && !url.startsWith('data:'))
      throw new Error(
        `${decodeURIComponent(url).split('/').pop()} is not in the folder. Drop one that holds the tilesets and images too.`,
      );
    return file ? URL.createObjectURL(file) : url;
  };
  [paths, options] = [maps.sort(), { rewrite }];
  show(0);
  game.canvas.focus();
}

// A headless game has no page to drop on.
if (game.window.element) acceptFolders(game.window.element, openFolder);
await game.start(new Viewer());
