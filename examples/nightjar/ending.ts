import { fade, Particles } from 'tanager';
import { music } from 'tanager/audio';
import { Button, Label, Panel, Ui } from 'tanager/ui';
import { Piece } from './pieces.js';
import { ARENA, COLORS, recordOf } from './rules.js';
import { Space } from './space.js';

export class Ending extends Space {
  sounds = this.preload({ tune: music('nightjar/flight.wav') });
  ui = this.use(new Ui());
  readonly result: { players: number; score: number; bonus: number };

  constructor(players: number, score: number, bonus: number) {
    super();
    this.result = { players, score, bonus };
  }

  start(): void {
    const { ships } = this.art;
    const { players, score, bonus } = this.result;
    const { random } = this.game;
    const { best } = recordOf(this.game).data;
    const exhaust = this.addExhaust();
    const fireworks = this.add(
      new Particles(ships.frame('glow'), { size: 9, lifetime: [0.8, 1.6], speed: [20, 90], blend: 'add' }),
    );
    this.every(0.35, () => {
      const color = random.pick([...COLORS, '#ffe066', '#ff4f9a']);
      fireworks.burst(120, { x: random.range(0, ARENA.width), y: random.range(0, ARENA.height), color });
    });
    for (let i = 0; i < players; i++) {
      const ship = this.add(new Piece(ships, `ship ${i + 1}`, 1, { x: -40, y: 240 + i * 70, scale: 1.4 }));
      exhaust.addEmitter({ follow: ship, x: -16, rate: 90, color: COLORS[i] });
      this.tween(ship, { x: 190 - i * 50 }, { duration: 2.5, ease: 'quadOut' });
    }
    this.sounds.tune.play({ fade: 2 });
    this.ui.add(
      new Panel([
        new Label('The night is quiet', { heading: true }),
        new Label('The Moth is dust, and the stars are coming back out.', { width: 300 }),
        new Label(`Lives and bombs left: +${bonus}`),
        new Label(`Score: ${score}`, { heading: true, color: '#ffe066' }),
        new Label(score >= best ? 'Your best flight yet.' : `Best: ${best}`),
        new Button('The end', { primary: true, onPress: () => this.pop(undefined, { transition: fade() }) }),
      ]),
    );
  }
}
