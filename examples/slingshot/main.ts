// Slingshot: rigid bodies on Matter. Pull the bird back and let go, or drag anything. Enter starts again.
import { Game } from 'tanager';
import { options, Sandbox } from './sandbox.js';

await new Game(options).start(new Sandbox());
