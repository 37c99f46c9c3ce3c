import {
  DT,
  excaliburImage,
  HEIGHT,
  sequence,
  swatches,
  WIDTH,
  withExcalibur,
  withPhaser,
  withPixi,
  withTanager,
} from '../engines.js';

export const about = { title: '100,000 live particles that move and fade', count: 100_000 };
const LIFE = 2;

export const engines = {
  Tanager: (count) =>
    withTanager(({ Particles, Screen, Texture }) => {
      const screen = new Screen();
      const particles = screen.add(
        new Particles(Texture.from(swatches(1, 4)[0]), { capacity: count, lifetime: LIFE, speed: [20, 200] }),
      );
      particles.addEmitter({ x: WIDTH / 2, y: HEIGHT / 2, rate: count / LIFE });
      return screen;
    }),

  PixiJS: (count) =>
    withPixi(({ Particle, ParticleContainer, Texture }, stage) => {
      const random = sequence();
      const texture = Texture.from(swatches(1, 4)[0]);
      const container = stage.addChild(new ParticleContainer({ dynamicProperties: { position: true, color: true } }));
      const particles = Array.from({ length: count }, () =>
        container.addParticle(new Particle({ texture, anchorX: 0.5, anchorY: 0.5 })),
      );
      const paths = particles.map((_, i) => ({
        angle: random() * 6.283,
        speed: 20 + random() * 180,
        age: (i / count) * LIFE,
      }));
      const state = Float64Array.from(
        paths.flatMap(({ angle, speed, age }) => [Math.cos(angle) * speed, Math.sin(angle) * speed, age]),
      );
      return () => {
        for (let i = 0; i < count; i++) {
          state[i * 3 + 2] += state[i * 3 + 2] + DT < LIFE ? DT : DT - LIFE;
          const age = state[i * 3 + 2];
          particles[i].x = WIDTH / 2 + state[i * 3] * age;
          particles[i].y = HEIGHT / 2 + state[i * 3 + 1] * age;
          particles[i].alpha = 1 - age / LIFE;
        }
      };
    }),

  Phaser: (count) =>
    withPhaser((_, scene) => {
      scene.textures.addCanvas('t', swatches(1, 4)[0]);
      scene.add.particles(WIDTH / 2, HEIGHT / 2, 't', {
        lifespan: LIFE * 1000,
        speed: { min: 20, max: 200 },
        alpha: { start: 1, end: 0 },
        quantity: Math.round((count / LIFE) * DT),
      });
      return () => {};
    }),
  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const graphic = (await excaliburImage(ex, swatches(1, 4)[0])).toSprite();
      const motion = { life: LIFE * 1000, minSpeed: 20, maxSpeed: 200, minAngle: 0, maxAngle: 2 * Math.PI };
      const particle = { ...motion, graphic, fade: true, startSize: 4, endSize: 4 };
      const pos = ex.vec(WIDTH / 2, HEIGHT / 2);
      scene.add(
        new ex.GpuParticleEmitter({ pos, maxParticles: count, emitRate: count / LIFE, isEmitting: true, particle }),
      );
      // Its draw calls move the particles, so they stand still while those are muted, and need a life to spread again.
      return Object.assign(() => {}, { catchUp: LIFE / DT });
    }),
};
