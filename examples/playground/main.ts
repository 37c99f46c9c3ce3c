// Platformer playground: slopes, one-way planks, a lift and crates to push. Arrows run, Space jumps, and Tab shows the shapes.
import { Game } from 'tanager';
import { options, Playground } from './playground.js';

await new Game(options).start(new Playground());
