// Writes the pictures, sounds and maps of the examples into examples/assets.
import './sprites.mjs';
import './terrain.mjs';
import { writeSounds } from './sounds.mjs';
import './maps.mjs';
import './world.mjs';
import './lantern.mjs';
import './round-font.mjs';
import './pixel-font.mjs';
import './skin.mjs';
import './drawing.mjs';
import './emberwing/cast.mjs';
import './emberwing/maps.mjs';
import './emberwing/audio.mjs';
import './nightjar/ships.mjs';
import './nightjar/audio.mjs';
import './wrenhollow/cast.mjs';
import './wrenhollow/scenery.mjs';
import './wrenhollow/world.mjs';
import './wrenhollow/audio.mjs';

writeSounds();
