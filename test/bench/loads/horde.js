import { DT, HEIGHT, sequence, swatches, WIDTH, withPhaser, withTanager } from '../engines.js';

export const about = {
  title: 'A horde: 3,000 animated foes of five classes sorted by y, shots, collisions, tweened damage numbers',
  count: 3000,
  lead: 5,
};
const [MIDDLE_X, MIDDLE_Y] = [WIDTH / 2, HEIGHT / 2];
const SHOT_SPEED = 400;

/** Five classes, each with its own compiled `update`. Each walks to the middle, and begins again at the rim. */
function kindsOf(Base, walk) {
  const source = (i) => `return class extends Base { pace = ${20.5 + i * 6}; update() {
    const dx = ${MIDDLE_X} - this.x, dy = ${MIDDLE_Y} - this.y, far = Math.sqrt(dx * dx + dy * dy) || 1;
    if (far < 60) { this.x = ${MIDDLE_X} + (dx / far) * 420; this.y = ${MIDDLE_Y} + (dy / far) * 420; }
    const vx = (dx / far) * this.pace, vy = (dy / far) * this.pace;
    this.flipX = vx < 0; ${walk} } }`;
  // oxlint-disable-next-line typescript/no-implied-eval -- Classes made by one function would share their type feedback.
  return Array.from({ length: 5 }, (_, i) => new Function('Base', source(i))(Base));
}

/** Makes the foes, and returns what fires two shots a tick. */
function battle(count, addFoe, addShot) {
  const random = sequence();
  for (let i = 0; i < count; i++) {
    const [angle, far] = [random() * 2 * Math.PI, 60 + random() * 360];
    addFoe(i % 5, MIDDLE_X + Math.cos(angle) * far, MIDDLE_Y + Math.sin(angle) * far);
  }
  return () => {
    for (let i = 0; i < 2; i++) {
      const angle = random() * 2 * Math.PI;
      addShot(Math.cos(angle) * SHOT_SPEED, Math.sin(angle) * SHOT_SPEED);
    }
  };
}

const isOutside = ({ x, y }) => x < 0 || y < 0 || x > WIDTH || y > HEIGHT;

function strip() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 48, height: 12 });
  swatches(4, 12).forEach((frame, i) => canvas.getContext('2d').drawImage(frame, i * 12, 0));
  return canvas;
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Animation, Screen, Sprite, Text, Texture }) => {
      const screen = new Screen();
      const sheet = Texture.from(strip());
      const walk = new Animation([0, 1, 2, 3].map((i) => sheet.region(i * 12, 0, 12, 12)));
      const dot = Texture.from(swatches(1, 4)[0]);
      const kinds = kindsOf(Sprite, 'this.vx = vx; this.vy = vy;');
      class Shot extends Sprite {
        update() {
          if (isOutside(this)) this.remove();
        }
      }
      let hits = 0;
      screen.layers.sprites.sort = 'y';
      screen.update = battle(
        count,
        (kind, x, y) => screen.add(new kinds[kind](walk, { x, y, tags: ['foe'] })),
        (vx, vy) => screen.add(new Shot(dot, { x: MIDDLE_X, y: MIDDLE_Y, vx, vy })),
      );
      screen.collide(Shot, 'foe', (shot, { x, y }) => {
        const number = screen.add(new Text(String(10 + (hits % 90)), { x, y, font: 'monospace' }));
        screen.tween(number, { y: y - 24, alpha: 0 }, { duration: 0.5, onComplete: () => number.remove() });
        shot.remove();
        hits++;
      });
      return Object.assign(screen, { work: () => ({ 'hits a tick': (hits / screen.game.ticks).toFixed(1) }) });
    }),

  // Bitmap text, since each of its ordinary texts is a canvas and a texture.
  Phaser: (count) =>
    withPhaser(
      (Phaser, scene) => {
        const digits = Object.assign(document.createElement('canvas'), { width: 100, height: 16 });
        const context = Object.assign(digits.getContext('2d'), { font: '16px monospace', fillStyle: 'white' });
        for (let digit = 0; digit < 10; digit++) context.fillText(String(digit), digit * 10, 14);
        scene.textures.addCanvas('digits', digits);
        const font = { image: 'digits', width: 10, height: 16, chars: '0123456789', charsPerRow: 10 };
        scene.cache.bitmapFont.add('digits', Phaser.GameObjects.RetroFont.Parse(scene, font));
        scene.textures.addSpriteSheet('foe', strip(), { frameWidth: 12, frameHeight: 12 });
        scene.textures.addCanvas('dot', swatches(1, 4)[0]);
        scene.anims.create({ key: 'walk', frames: scene.anims.generateFrameNumbers('foe'), frameRate: 10, repeat: -1 });
        scene.tweens.getDelta = () => DT * 1000;
        const kinds = kindsOf(Phaser.Physics.Arcade.Sprite, 'this.setVelocity(vx, vy); this.depth = this.y;');
        const foes = scene.physics.add.group({ runChildUpdate: true });
        const shots = scene.physics.add.group();
        const fire = battle(
          count,
          (kind, x, y) => foes.add(new kinds[kind](scene, x, y, 'foe').play('walk'), true),
          (vx, vy) => shots.create(MIDDLE_X, MIDDLE_Y, 'dot').setVelocity(vx, vy),
        );
        let hits = 0;
        let ticks = 0;
        scene.physics.add.overlap(shots, foes, (shot, { x, y }) => {
          if (!shot.active) return;
          const number = scene.add.bitmapText(x, y, 'digits', String(10 + (hits % 90))).setDepth(1e4);
          scene.tweens.add({ targets: number, y: y - 24, alpha: 0, duration: 500, onComplete: () => number.destroy() });
          shot.destroy();
          hits++;
        });
        const update = () => {
          ticks++;
          fire();
          for (const shot of shots.getChildren().filter(isOutside)) shot.destroy();
        };
        return Object.assign(update, { work: () => ({ 'hits a tick': (hits / ticks).toFixed(1) }) });
      },
      { physics: { default: 'arcade', arcade: { fixedStep: false } } },
    ),
};
