// Patience: Klondike, dragged by mouse or finger under a zoomed and turned camera. The wheel zooms, and the arrows turn the table.
import { Game } from 'tanager';
import { Table } from './table.js';

await new Game({ width: 800, height: 500, background: '#14321f' }).start(new Table());
