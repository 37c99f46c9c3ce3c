import { fade } from 'tanager';
import { music, sound } from 'tanager/audio';
import { Button, Column, Label, themeOf, Ui } from 'tanager/ui';
import { Flight } from './flight.js';
import { openSettings } from './menus.js';
import { Piece } from './pieces.js';
import { COLORS, recordOf } from './rules.js';
import { Space } from './space.js';

const HELP = 'Your guns fire by themselves. Only the middle of your ship can be hit. ';
const KEYS =
  'Arrows or WASD steer, Space bombs and Shift slows you. ' +
  'A second player has a gamepad, or the arrows, Enter and right Shift.';

export class Title extends Space {
  sounds = this.preload({ tick: sound('nightjar/tick.wav', { bus: 'interface' }), tune: music('nightjar/flight.wav') });
  ui = this.use(new Ui());
  best = new Label('', { color: '#ffe066' });
  help = new Label('', { color: '#aab2d5', size: 15, width: 440 });

  start(): void {
    const { ships } = this.art;
    const exhaust = this.addExhaust();
    const play = (players: number) => () => this.push(new Flight(players), { transition: fade() });
    themeOf(this.game).onFeedback = (kind) => this.sounds.tick.play({ rate: kind === 'focus' ? 1 : 1.5 });
    for (const [i, color] of COLORS.entries()) {
      const ship = this.add(new Piece(ships, `ship ${i + 1}`, 1, { x: 170 - i * 60, y: 190 + i * 130, scale: 1.6 }));
      exhaust.addEmitter({ follow: ship, x: -16, rate: 90, color });
      this.tween(
        ship,
        { y: 24 },
        { mode: 'by', duration: 1.6 + i / 3, ease: 'sineInOut', yoyo: true, repeat: Infinity },
      );
    }
    const moth = this.add(new Piece(ships, 'moth', 1, { x: 850, y: 250, scale: 0.85, alpha: 0.8 }));
    this.tween(moth, { scaleY: 0.78 }, { duration: 1.2, ease: 'sineInOut', yoyo: true, repeat: Infinity });
    this.ui.add(
      new Column([
        new Label('NIGHTJAR', { heading: true, size: 60, color: COLORS[0] }),
        this.best,
        new Button('One player', { primary: true, onPress: play(1) }),
        new Button('Two players', { onPress: play(2) }),
        new Button('Settings', { onPress: () => openSettings(this) }),
        this.help,
      ]),
    );
    this.resume();
  }

  resume(): void {
    this.best.text = `Best: ${recordOf(this.game).data.best}`;
    this.sounds.tune.play({ fade: 1 });
  }

  update(): void {
    this.help.text = HELP + (this.input.device === 'touch' ? 'Steer with your left thumb.' : KEYS);
  }
}
