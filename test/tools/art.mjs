// Writes the pictures, sounds and maps of the examples into examples/assets.
import './art/sprites.mjs';
import './art/terrain.mjs';
import { writeSounds } from './art/sounds.mjs';
import './art/maps.mjs';

writeSounds();
