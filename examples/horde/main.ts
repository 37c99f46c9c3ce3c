// Horde: outlast a flood of slimes. Arrows move, the bird fires by itself, and coins buy upgrades. It shows FlowField and SpatialIndex.
import { Game } from 'tanager';
import { Arena, options } from './arena.js';

await new Game(options).start(new Arena());
