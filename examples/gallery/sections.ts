/** The examples' folders, in the order that the gallery shows them. */
export const sections: Record<string, string[]> = {
  'Start here': ['first', 'brick-breaker', 'input'],
};
