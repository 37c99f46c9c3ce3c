export const BUSES = ['master', 'music', 'effects', 'interface'] as const;
/** The name of one of the mixer's buses. */
export type BusName = (typeof BUSES)[number];

/** Those that a voice can play on. */
export const VOICE_BUSES = ['music', 'effects', 'interface'] as const;

/** A group of voices with one volume. */
export interface Bus {
  /** From 0 to 1. */
  volume: number;
  /** Silences it, and keeps its volume. */
  muted: boolean;
}
