// three.js objects: a lit mesh with a perspective camera, drawn between two lines of text.
import { Game, palette, Screen, Text, ThreeView } from 'tanager';
import {
  DirectionalLight,
  Group,
  HemisphereLight,
  Mesh,
  MeshStandardMaterial,
  PerspectiveCamera,
  TorusKnotGeometry,
} from 'three';

class Knot extends Screen {
  start(): void {
    const knot = new Mesh(
      new TorusKnotGeometry(1, 0.32, 160, 20),
      new MeshStandardMaterial({ color: palette.scarlet, roughness: 0.3 }),
    );
    const sun = new DirectionalLight('white', 2.5);
    sun.position.set(2, 3, 4);
    const camera = new PerspectiveCamera(45);
    camera.position.z = 5.5;

    const words = { x: 400, size: 110, weight: 'bold' } as const;
    this.layers.sprites.add(new Text('BEHIND', { ...words, y: 150, color: palette.slate }));
    this.add(new ThreeView(new Group().add(knot, sun, new HemisphereLight('white', palette.blue)), { camera }));
    this.add(new Text('IN FRONT', { ...words, y: 370 }));
    this.tween(knot, { rotation: { x: 2 * Math.PI, y: 4 * Math.PI } }, { duration: 20, repeat: Infinity });
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Knot());
