// Brick breaker: a whole game, with a title, a HUD, a pause overlay and a dialog. Steer with the mouse or the arrows.
import { Game } from 'tanager';
import { options } from './rules.js';
import { Title } from './title.js';

await new Game(options).start(new Title());
