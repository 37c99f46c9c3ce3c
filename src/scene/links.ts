/**
 * Types that lower modules must name but that are defined above them: an entity knows its screen, and a buffer its game.
 * Each defining module adds its entry here, so that imports still point one way.
 */
export interface Links {}

export type Entity = Links['entity'];
export type Buffer = Links['buffer'];
export type Screen = Links['screen'];
export type Game = Links['game'];
