/** In pixels. An entity or a camera that moves further in one tick is drawn as teleported, unless its velocity accounts for it. */
export const LONGEST_STEP = 100;
