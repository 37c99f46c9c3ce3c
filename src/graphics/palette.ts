/** Sixteen named colours that go together, for prototypes and placeholders. */
export const palette = {
  night: '#12131f',
  ink: '#23263a',
  slate: '#454b6b',
  mist: '#9aa3c7',
  snow: '#f4f1ea',
  scarlet: '#f0443a',
  orange: '#ff8f3f',
  gold: '#ffd152',
  lime: '#a8dd4b',
  green: '#3fb56b',
  teal: '#2fc4b2',
  sky: '#5cc2ff',
  blue: '#4673f0',
  violet: '#9467f0',
  pink: '#ff79b0',
  brown: '#8f5b3c',
} as const;
