// Runs one engine on one load. Each frame is one tick and one draw.
const loads = import.meta.glob('./loads/*.js');

let muted = false;
let drawCalls = 0;
let context;
for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const original = prototype[name];
    if (!original) continue;
    prototype[name] = function (a, b, c, d, e) {
      drawCalls++;
      // oxlint-disable-next-line typescript/no-this-alias -- This is how the engine's context is found.
      context = this;
      if (!muted) original.call(this, a, b, c, d, e);
    };
  }
}
// In WebGL 1, instancing is an extension with draw calls of its own.
const { getExtension } = WebGLRenderingContext.prototype;
WebGLRenderingContext.prototype.getExtension = function (name) {
  const extension = getExtension.call(this, name);
  if (name !== 'ANGLE_instanced_arrays' || !extension || extension.counted) return extension;
  extension.counted = true;
  for (const draw of ['drawArraysInstancedANGLE', 'drawElementsInstancedANGLE']) {
    const original = extension[draw].bind(extension);
    extension[draw] = (...args) => {
      drawCalls++;
      // oxlint-disable-next-line typescript/no-this-alias -- As above.
      context = this;
      if (!muted) original(...args);
    };
  }
  return extension;
};

/** Counts to `frames`, but a slow engine stops after some seconds and at least three frames. */
function* upTo(frames, seconds) {
  const end = performance.now() + seconds * 1000;
  for (let i = 0; i < frames && (i < 3 || performance.now() < end); i++) yield i;
}

let engine;
const pixel = new Uint8Array(4);
const finish = () => context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, pixel);

window.bench = {
  async enginesOf(load) {
    const module = await loads[`./loads/${load}.js`]();
    return { ...module.about, engines: Object.keys(module.engines) };
  },

  async setUp(load, name, scale) {
    const module = await loads[`./loads/${load}.js`]();
    engine = await module.engines[name](module.about.count * scale);
    muted = true;
    for (const _ of upTo(600, 8)) engine.frame();
    finish();
  },

  /** Milliseconds for each frame. Unless `whole`, draw calls are muted and the wait for the GPU is left out. */
  time(frames, whole) {
    muted = !whole;
    return Array.from(upTo(frames, 0.5), () => {
      const start = performance.now();
      engine.frame();
      const issued = performance.now();
      finish();
      return (whole ? performance.now() : issued) - start;
    });
  },

  run(frames) {
    muted = true;
    for (let i = 0; i < frames; i++) engine.frame();
  },

  /** What one real frame did. */
  inspect() {
    muted = false;
    for (let i = 0; i < (engine.catchUp ?? 0); i++) engine.frame();
    drawCalls = 0;
    engine.frame();
    const { drawingBufferWidth: width, drawingBufferHeight: height } = context;
    const data = new Uint8Array(width * height * 4);
    context.readPixels(0, 0, width, height, context.RGBA, context.UNSIGNED_BYTE, data);
    let painted = 0;
    for (let i = 0; i < data.length; i += 4) painted += Number(data[i] + data[i + 1] + data[i + 2] > 24);
    return { drawCalls, painted: painted / (width * height), work: engine.work?.() };
  },
};
