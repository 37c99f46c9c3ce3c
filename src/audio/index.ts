/**
 * Sound effects and music, on howler.
 * @module tanager/audio
 */
export { type Bus, type Mixer, mixerOf, type Played } from './mixer.js';
export {
  type Music,
  music,
  type MusicOptions,
  type Sound,
  sound,
  type SoundOptions,
  type SoundPlayOptions,
} from './sound.js';
export type { BusName, Voice, VoiceOptions } from './voice.js';
