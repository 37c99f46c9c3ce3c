// Nightjar: a shooter for one or two, with scripted waves, a boss, thousands of bullets and bloom.
import { Game } from 'tanager';
import { options } from './rules.js';
import { Title } from './title.js';

await new Game(options).start(new Title());
