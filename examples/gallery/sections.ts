/** The examples' folders, in the order that the gallery shows them. */
export const sections: Record<string, string[]> = {
  'Start here': ['first', 'brick-breaker', 'input', 'live-coding'],
  'Whole games': ['emberwing', 'nightjar', 'patience', 'horde'],
  Physics: ['colliders', 'playground', 'climber', 'billiards', 'slingshot', 'machines'],
  'Tile maps': ['level', 'isometric', 'world', 'map-viewer', 'routes'],
  'Sound, menus and saves': ['sound-board', 'settings', 'touch'],
  'Interfaces and words': ['inventory', 'widgets', 'rich-text', 'ink', 'languages'],
  'Writing your own': ['extending'],
  Time: ['cutscene', 'easing', 'duel', 'rewind', 'signals', '2048'],
  Graphics: [
    'animation',
    'aseprite',
    'text',
    'shapes',
    'particles',
    'cameras',
    'effects',
    'lights',
    'three',
    'transitions',
  ],
};
