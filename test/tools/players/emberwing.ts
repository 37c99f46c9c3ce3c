// Plays by imagining a few jumps with simplified physics, and taking the safe one that gets furthest.
import { approach, Random } from 'tanager';
import { Bat, Foe, Raft } from '../../../examples/emberwing/cast.js';
import { Level } from '../../../examples/emberwing/level.js';
import { GLIDE_FALL, GRAVITY, journeyOf, RUN, SPRING } from '../../../examples/emberwing/rules.js';
import { handsOn } from './hands.js';

const DT = 1 / 60;
const JUMPS = [4, 22, 400].flatMap((hold) =>
  [0, 10].flatMap((delay) =>
    [0, 8, 14, 20, 26, 32, 38, 46, 54, 62, 72, 84, 96, 110, 130].map((ticks) => ({ hold, delay, run: delay + ticks })),
  ),
);

function imagination(level) {
  const [ground, spikes] = ['Ground', 'Spikes'].map((name) => level.map.tileLayer(name));
  const [foes, rafts, springs] = [Foe, Raft, 'spring'].map((group) =>
    level.findAll(group).filter(({ x }) => Math.abs(x - level.hero.x) < 340),
  );
  const idAt = (x, y) => ground.get(Math.floor(x / 16), Math.floor(y / 16)).tile?.localId;
  const solid = (x, y) => {
    const id = idAt(x, y);
    if (id === 16) return (y % 16) + (x % 16) > 16;
    if (id === 17) return y % 16 > x % 16;
    return id !== undefined && id !== 20;
  };
  const blocked = (x, y) => [-3.9, 3.9].some((dx) => [-5, 7.9].some((dy) => solid(x + dx, y + dy)));

  /** Where a plan ends, or null if it ends badly. */
  return ({ hold, delay, run }) => {
    let { x, y, vx } = level.hero;
    const sprung = level.hero.vy === -SPRING;
    const jump = hold ? -Math.sqrt(2 * GRAVITY * RUN.jumpHeight) - 7.5 : 0;
    let vy = sprung ? -SPRING : jump;
    let [standing, rising, rested, landed] = [!hold, hold > 0 && !sprung, 0, 0];
    for (let tick = 0; tick < 260; tick++) {
      const time = level.agenda.time + (tick + 1) * DT;
      vx = approach(vx, tick >= delay && tick < run ? RUN.speed : 0, (standing ? 1600 : 1000) * DT);
      if (rising && (vy >= 0 || tick >= hold)) [vy, rising] = [vy < 0 ? vy * 0.45 : vy, false];
      vy = Math.min(vy + GRAVITY * DT, level.hero.canGlide && tick < hold && vy > 0 ? GLIDE_FALL : 360);
      const climb = [0, 1, 2.1].find((up) => !blocked(x + vx * DT, y - up));
      if (climb === undefined) vx = 0;
      else [x, y] = [x + vx * DT, y - climb];
      const next = y + vy * DT;
      const crosses = (top, slack = 0.1) => vy > 0 && y + 8 <= top + slack && next + 8 >= top - slack;
      const plankTop = Math.floor((next + 8) / 16) * 16;
      const raft = rafts.find(
        (each) => Math.abs(each.placeAt(time).x - x) < 17 && crosses(each.placeAt(time).y - 4.5, 1.5),
      );
      const onPlank = idAt(x, next + 8) === 20 && crosses(plankTop);
      standing = vy > 0 && (blocked(x, next) || onPlank || Boolean(raft));
      if (raft) [x, y] = [x + raft.placeAt(time).x - raft.placeAt(time - DT).x, raft.placeAt(time).y - 12.5];
      else if (onPlank) y = plankTop - 8;
      else if (!blocked(x, next)) y = next;
      else while (!blocked(x, y + Math.sign(vy) * 0.1) && Math.abs(y - next) > 0.1) y += Math.sign(vy) * 0.1;
      if (standing || blocked(x, next)) vy = 0;
      if (vy >= 0 && springs.some((each) => Math.abs(each.x - x) < 10 && Math.abs(each.y + 2.5 - y) < 10.5))
        return Math.min(...springs.map((each) => Math.abs(each.x - x))) < 7
          ? { x: x + 20, y: y - 100, ticks: tick + 4 }
          : null;
      const struck = foes.some((foe) => {
        const at = foe instanceof Bat ? foe.placeAt(time) : { x: foe.x + foe.vx * tick * DT, y: foe.y };
        return Math.abs(at.x - x) < 14 && Math.abs(at.y - y) < 16;
      });
      if (struck || y > 250 || [-3, 3].some((dx) => spikes.cellAt({ x: x + dx, y: y + 4 }).tile)) return null;
      if (standing && (hold ? tick > 2 : tick + 1 >= run)) {
        landed ||= tick + 1;
        run = 0;
        rested++;
        if (rested > 18) return { x, y, ticks: landed };
      }
    }
    return null;
  };
}

function choose(level, random) {
  const { hero } = level;
  const imagine = imagination(level);
  const walk = { hold: 0, delay: 0, run: 4 };
  const ahead = hero.vy === -SPRING ? null : imagine(walk);
  if (ahead && ahead.x > hero.x + 2 && ahead.y < hero.y + 20) return { ...walk, ticks: ahead.ticks };
  const ends = JUMPS.flatMap((plan) => {
    const end = imagine(plan);
    return end
      ? { ...plan, ...end, worth: Math.min(end.x - hero.x, 150) + (hero.y - end.y) / 4 + random.next() * 6 }
      : [];
  }).sort((a, b) => b.worth - a.worth);
  const stay = { hold: 0, delay: 0, run: 0, ticks: 3 };
  return ends[0]?.x > hero.x + 16 || (ends.length && !imagine(stay)) ? ends[0] : stay;
}

export async function play(run) {
  const { game } = run;
  const hold = handsOn(run);
  const random = new Random(1);
  let best = { reach: 0, tick: 0 };
  run.tap('Enter');
  await run.step(60);
  while (game.stack.buffers.length > 1) {
    const level = game.stack.current;
    if (level.hero?.x + level.land * 1e4 > best.reach)
      best = { reach: level.hero.x + level.land * 1e4, tick: game.ticks };
    if (game.ticks > best.tick + 2500)
      throw new Error(`Stuck at ${level.hero?.x} in land ${level.land}, having reached ${best.reach % 1e4}.`);
    const sprung = level.hero?.vy === -SPRING;
    if (!(level instanceof Level) || !level.hero.controller.enabled || !(level.hero.body.onGround || sprung)) {
      hold();
      if (game.ticks % 50 === 0 && !(level instanceof Level)) run.tap('Enter');
      await run.step();
      continue;
    }
    const plan = choose(level, random);
    for (let tick = 0; tick < plan.ticks && level.hero.controller.enabled && game.stack.current === level; tick++) {
      hold(tick >= plan.delay && tick < plan.run && 'ArrowRight', tick < plan.hold && 'Space');
      await run.step();
      if (level.hero.vy === -SPRING) break;
    }
    if (plan.hold) hold();
  }
  const { embers, falls } = journeyOf(game).data;
  return { embers: embers.length, falls };
}
