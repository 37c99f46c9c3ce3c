// Emberwing: a platformer in three Tiled levels, with slopes, rafts, enemies, cutscenes, checkpoints and saves.
import { Game } from 'tanager';
import { options } from './rules.js';
import { Title } from './title.js';

await new Game(options).start(new Title());
