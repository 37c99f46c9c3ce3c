// Writes the pictures, sounds and maps of the examples into examples/assets.
import './art/sprites.mjs';
import './art/terrain.mjs';
import { writeSounds } from './art/sounds.mjs';
import './art/maps.mjs';
import './art/emberwing/cast.mjs';
import './art/emberwing/maps.mjs';
import './art/emberwing/audio.mjs';
import './art/nightjar/ships.mjs';
import './art/nightjar/audio.mjs';

writeSounds();
