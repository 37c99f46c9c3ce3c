// Writes the pictures, sounds and maps of the examples into examples/assets.
import './art/sprites.mjs';
import './art/terrain.mjs';
import './art/maps.mjs';
