import { Entity, Screen } from 'tanager';

/** The game of two fixtures, one of each format. Each wrong last digit in its maths grows until it shows. */
export class Orbit extends Screen {
  moon = this.add(new Entity({ x: 1, y: 2, tags: ['moon'] }));
  log = { phase: 'new', marks: [], cells: new Uint8Array(4), visits: new Map() };
  update() {
    const { moon, log } = this;
    const push = this.input.axis('left', 'right') + this.game.random.next();
    moon.x = 9 * Math.sin(moon.x * 7 + push) + Math.pow(9, 0.5) + Math.log(2 + Math.cos(moon.y));
    moon.y = Math.atan2(moon.x, moon.y) * Math.hypot(moon.x, 3) + Math.exp(push) + Math.tan(push / 3);
    moon.rotation = Math.asin(push / 2) + Math.acos(push / 2);
    log.phase = moon.x > 0 ? 'waxing' : 'waning';
    log.cells[this.game.ticks % 4]++;
    log.visits.set(log.phase, this.game.ticks);
    if (this.input.pressed('Space')) log.marks.push({ at: moon.x });
  }
}
