// Two players, one on the keyboard and one on a gamepad. Each tries nine directions against what is flying at it.
import { Flight } from '../../../examples/nightjar/flight.js';
import { Bullet, Foe, Gift } from '../../../examples/nightjar/pieces.js';
import { handsOn } from './hands.js';

const WAYS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })));
const CONTROLS = [
  { x: ['KeyA', '', 'KeyD'], y: ['KeyW', '', 'KeyS'], bomb: 'Space', focus: 'ShiftLeft' },
  { x: ['PadLeft', '', 'PadRight'], y: ['PadUp', '', 'PadDown'], bomb: 'PadA', focus: 'PadRightBumper' },
];

function steer(flight, ship, player) {
  const near = (things, reach) => things.filter(({ x, y }) => Math.hypot(x - ship.x, y - ship.y) < reach);
  const [bullets, foes] = [near(flight.findAll(Bullet), 130), flight.findAll(Foe).filter(({ x }) => x > 0)];
  const prey = foes.filter(({ x }) => x > ship.x + 60);
  const goal = flight.find(Gift) ?? { x: 150 + player * 50, y: (player ? prey.at(-1) : prey[0])?.y ?? 270 };
  const speed = bullets.length > 5 ? 130 : 290;
  const judged = WAYS.map((way) => {
    const pace = speed / (Math.hypot(way.x, way.y) || 1);
    const at = (t) => ({ x: ship.x + way.x * pace * Math.min(t, 0.2), y: ship.y + way.y * pace * Math.min(t, 0.2) });
    let danger = 0;
    for (const t of [0.03, 0.07, 0.11, 0.15, 0.2, 0.27, 0.35]) {
      const { x, y } = at(t);
      for (const each of bullets)
        danger += Math.max(13 - Math.hypot(each.x + each.vx * t - x, each.y + each.vy * t - y), 0) / t;
      for (const foe of near(foes, 200))
        danger += Math.max(foe.collider.radius + 30 - Math.hypot(foe.x - x, foe.y - y), 0) / t;
    }
    const astray = Math.max(Math.abs(at(0.1).y - goal.y), 16) + Math.max(Math.abs(at(0.1).x - goal.x), 30);
    return { way, danger, cost: danger * 20 + astray + Math.hypot(way.x, way.y) };
  });
  const [{ way, danger }] = judged.sort((a, b) => a.cost - b.cost);
  const { x, y, bomb, focus } = CONTROLS[player];
  return [x[way.x + 1], y[way.y + 1], speed < 200 && focus, danger > 150 && ship.shield === 0 && bomb];
}

export async function play(run) {
  const { game } = run;
  const hold = handsOn(run);
  const seen = { bullets: 0, score: 0, lives: [] };
  for (const key of ['ArrowDown', 'Enter']) run.tap(key);
  await run.step(60);
  while (game.stack.buffers.length > 1) {
    const flight = game.stack.current;
    if (game.ticks > 40_000) throw new Error(`Stuck in wave ${flight.wave}.`);
    if (flight instanceof Flight) {
      hold(...flight.ships.flatMap((ship, i) => (ship.removed ? [] : steer(flight, ship, i))));
      seen.bullets = Math.max(seen.bullets, flight.findAll(Bullet).length);
      Object.assign(seen, { score: flight.score, lives: flight.ships.map(({ lives }) => lives) });
      await run.step(6);
    } else {
      hold();
      await run.step(300);
      run.tap('Enter');
      await run.step(30);
    }
  }
  return seen;
}
