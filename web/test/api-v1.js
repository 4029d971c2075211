// A program against the first release's package. It names every public part, and must never change.
import { HalationError, load } from 'halation';
import { load as loadWithFiles } from 'halation/files';

/** Draws one grey pixel, and returns what a user would see along the way. */
export async function run() {
  /** @type {import('halation').Warning[]} */
  const warnings = [];
  /** @type {import('halation').LoadOptions} */
  const options = { wasm: undefined, onWarning: ({ message, key }) => warnings.push({ message, key }) };
  /** @type {import('halation').Halation} */
  const halation = await load(options);
  const { type, help, unit, min, max, choices } = /** @type {import('halation').Setting} */ (
    halation.settings.find(({ key }) => key === 'ssao.radius'));

  /** @type {import('halation').Lut} */
  const lut = {
    size: 2, data: Array.from({ length: 24 }, (_, i) => (Math.floor(i / 3) >> i % 3) & 1),
    domainMin: [0, 0, 0], domainMax: [1, 1, 1],
  };
  /** @type {import('halation').Pixels} */
  const dirt = { width: 1, height: 1, data: new Uint8Array(4) };
  /** @type {import('halation').CustomEffect} */
  const gain = {
    name: 'gain', glsl: 'vec4 effect(vec4 color, vec2 uv) { return color * params.times; }',
    after: 'input', space: 'linear', readsNeighbours: false, parameters: { times: 2 },
  };
  /** @type {import('halation').Look} */
  const look = halation.createLook(halation.lookNames[0]).set('exposure.ev', 1).set({ 'dof.enabled': true })
    .setLut(lut).setImage('bloom.dirt', dirt).addEffect(gain).addEffect({ ...gain, name: 'spare' })
    .removeEffect('spare').clone();
  /** @type {import('halation').SettingValue} */
  const times = look.get('effect.gain.times');

  const gl = /** @type {WebGL2RenderingContext} */ (new OffscreenCanvas(1, 1).getContext('webgl2', { antialias: false }));
  const color = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, color);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB16F, 1, 1, 0, gl.RGB, gl.FLOAT, new Float32Array(3).fill(0.045));
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  /** @type {import('halation').Frame} */
  const frame = {
    width: 1, height: 1, color, depth: undefined, motion: undefined, normals: undefined, bloomMask: undefined,
    origin: 'top', transfer: 'linear', alpha: 'opaque', depthConvention: 'zero-to-one',
    camera: { view: identity, projection: identity }, jitter: halation.taaJitter(1), dt: 0.1, cut: true, index: 3,
    show: undefined,
  };
  /** @type {import('halation').Target} */
  const target = { texture: undefined, framebuffer: null, width: 1, height: 1, viewport: [0, 0, 1, 1], alpha: 'opaque' };
  /** @type {import('halation').ChainOptions} */
  const chainOptions = { restoreState: true };
  /** @type {import('halation').Chain} */
  const chain = halation.createChain(gl, chainOptions);
  const drew = chain.run(look, frame, target) && chain.pictures.includes('input');
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  chain.dispose();

  /** @type {import('halation/files').HalationWithFiles} */
  const files = await loadWithFiles();
  /** @type {import('halation/files').Reader} */
  const read = async (path) => (await fetch(path)).blob();
  const stored = await files.readLook('/tests/compat/v1/look.toml', read);
  await files.loadFile(stored, 'bloom.mask', '/tests/compat/v1/white.png', read);

  return {
    described: halation.version.includes('.') && help !== '' && min < max && choices.length === 0,
    type, unit, times, drew, pixel: [...pixel], warned: warnings.map(({ key }) => key),
    saved: files.formatLook(stored, '/tests/compat/v1').includes('lut = "warm.cube"'),
    error: new HalationError('').name,
  };
}
