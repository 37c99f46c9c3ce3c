// Serves the built site, for `npm start`.
export default { appType: 'mpa', build: { outDir: 'build/site' } };
