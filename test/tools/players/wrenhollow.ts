// Plays by a list of errands. It walks along paths, and fights whatever comes close on the way.
import { distance } from 'tanager';
import { Button, Dialogue } from 'tanager/ui';
import { Foe } from '../../../examples/wrenhollow/foe.js';
import { heartsOf, journeyOf } from '../../../examples/wrenhollow/journey.js';
import { Land } from '../../../examples/wrenhollow/land.js';
import { Mole, Stone } from '../../../examples/wrenhollow/mole.js';
import { Bush, Chest, Door, Gate, Person } from '../../../examples/wrenhollow/things.js';
import { Title } from '../../../examples/wrenhollow/title.js';
import { handsOn } from './hands.js';

const MOST_TICKS = 12_000;

/** How far to its left or right a stone will pass. */
const missOf = ({ x, y, vx, vy }, hero) => ((hero.y - y) * vx - (hero.x - x) * vy) / Math.hypot(vx, vy);
const isComingAt = (stone, hero) =>
  (hero.x - stone.x) * stone.vx + (hero.y - stone.y) * stone.vy > 0 && Math.abs(missOf(stone, hero)) < 12;

class Player {
  constructor(run) {
    this.run = run;
    this.hold = handsOn(run);
  }

  get top() {
    return this.run.game.stack.current;
  }

  get land() {
    return this.run.game.stack.find(Land);
  }

  async step(ticks = 1) {
    await this.run.step(ticks);
    const { land } = this;
    if (land?.journey.health === 0) throw new Error(`The hero fainted in ${land.map.data.name}.`);
    if (this.run.game.ticks > MOST_TICKS)
      throw new Error(`Stuck at ${land?.hero.x}, ${land?.hero.y} in ${land?.map.data.name}.`);
  }

  async tap(key, ticks = 14) {
    this.run.tap(key);
    await this.step(ticks);
  }

  steer({ x, y }, slack = 2) {
    const [dx, dy] = [x - this.land.hero.x, y - this.land.hero.y];
    this.hold(
      dx > slack && 'ArrowRight',
      dx < -slack && 'ArrowLeft',
      dy > slack && 'ArrowDown',
      dy < -slack && 'ArrowUp',
    );
  }

  /** One tick along the way to a goal, which may be solid. It cuts the bushes that are in the way. */
  async approach(goal) {
    const { solids, hero } = this.land;
    const bushes = this.land.findAll(Bush);
    const bushIn = (cell) => bushes.find((bush) => distance(bush, solids.centerOf(cell)) < 1);
    const end = solids.cellAt(goal);
    const isOpen = (cell) => cell.value === 0 || bushIn(cell) || (cell.x === end.x && cell.y === end.y);
    const cells = solids.findPath(solids.cellAt(hero), end, {
      cost: (cell) => (isOpen(cell) ? 1 : Infinity),
      diagonals: true,
    });
    const next = cells?.[1];
    this.steer(next ? solids.centerOf(next) : goal, 3);
    if (next && bushIn(next) && !hero.isSwinging) this.run.tap('Space');
    await this.step();
  }

  async fight(foe) {
    const { hero } = this.land;
    const gap = distance(hero, foe);
    if (gap > 26) return this.approach(foe);
    const isFacing = ((foe.x - hero.x) * hero.facing.x + (foe.y - hero.y) * hero.facing.y) / gap > 0.8;
    if (isFacing || hero.isSwinging) this.hold();
    else this.steer(foe, gap * 0.38);
    if (isFacing && !hero.isSwinging) this.run.tap('Space');
    await this.step();
  }

  async heal() {
    const { journey } = this.land;
    if (journey.health > 2 || journey.bag.tonic === 0) return;
    this.hold();
    await this.tap('KeyI', 30);
    await this.tap('ArrowRight');
    await this.tap('Enter', 30);
    await this.tap('Escape');
  }

  async go(goal, hasArrived) {
    while (!hasArrived()) {
      const { hero } = this.land;
      const foe = this.land.findAll(Foe).find((each) => each.isExposed && distance(each, hero) < 44);
      await (foe ? this.fight(foe) : this.approach(goal));
      await this.heal();
    }
    this.hold();
  }

  /** Moves the focus down to a button, and presses it. */
  async choose(label) {
    while (this.top.ui.focused?.label !== label) await this.tap('ArrowDown');
    await this.tap('Enter', 20);
  }

  async listen(answer) {
    while (this.top instanceof Dialogue) {
      await this.step(35);
      const isAsking = this.top.findAll(Button).some((button) => button.focused);
      await (isAsking ? this.choose(answer) : this.tap('Enter'));
    }
  }

  async use(thing, answer) {
    await this.go(thing, () => this.land.findUsable() === thing && !this.land.hero.isSwinging);
    await this.tap('Space', 30);
    await this.listen(answer);
  }

  async talk(who, answer) {
    await this.use(
      this.land.findAll(Person).find((person) => person.who === who),
      answer,
    );
  }

  async open(index) {
    await this.use(this.land.findAll(Chest)[index]);
  }

  async buy(...labels) {
    await this.talk('pedlar');
    for (const label of labels) await this.choose(label);
    await this.choose('Close');
  }

  async travel(name) {
    const { land } = this;
    const door = land.findAll(Door).find(({ to }) => land.art.world.entity(to).level.name === name);
    await this.go(door, () => this.land !== land);
    await this.step(30);
  }

  async sidestep(stone) {
    const { hero } = this.land;
    const side = missOf(stone, hero) < 0 ? -1 : 1;
    this.steer({ x: hero.x - stone.vy * side, y: hero.y + stone.vx * side }, 26);
    await this.step();
  }

  /** Keeps away while he digs and throws, and closes in when he rests. */
  async beatMole() {
    const mole = this.land.find(Mole);
    await this.go(mole, () => this.top instanceof Dialogue);
    await this.listen();
    while (!mole.removed) {
      const { hero } = this.land;
      const refuge = { x: mole.home.x + (mole.x < mole.home.x ? 48 : -48), y: mole.home.y + 40 };
      const isResting = mole.sprite.playback?.animation === this.land.art.mole.animation('glare');
      const stone = this.land.findAll(Stone).find((each) => isComingAt(each, hero));
      if (stone) await this.sidestep(stone);
      else if (isResting) await this.fight(mole);
      else await this.approach(distance(hero, mole) < 44 ? refuge : hero);
      await this.heal();
    }
    this.hold();
  }
}

export async function play(run) {
  const player = new Player(run);
  await player.step(30);
  await player.tap('Enter', 60);
  await player.talk('elder', 'For the village!');
  await player.open(0);
  await player.travel('Meadow');
  await player.open(0);
  await player.open(1);
  await player.travel('Village');
  await player.buy('Apple', 'Tonic', 'Lamp');
  await player.travel('Meadow');
  await player.travel('Wood');
  await player.talk('shepherd', 'Have mine.');
  await player.open(0);
  await player.travel('Cave');
  await player.open(0);
  await player.use(player.land.find(Gate));
  await player.travel('Den');
  await player.beatMole();
  await player.talk('mole', 'Try this wool.');
  await player.step(40);
  await player.talk('elder');
  while (!(player.top instanceof Title)) await player.tap('Enter', 50);
  const journey = journeyOf(run.game).data;
  return `${journey.verdict}, ${journey.health} of ${heartsOf(journey)} hearts,`;
}
