// The page, opened from its folder as a phone would show it. The tests share one page, in order.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root, startBrowser } from '../tools/browser.js';
import { cube, halation, hideFloatExtensions, psnr, readPng, write } from './support.js';

const address = pathToFileURL(`${root}/build/web/site/index.html`).href;
const phone = { viewport: { width: 240, height: 320 }, hasTouch: true };
const browser = await startBrowser();
const { page, problems } = await browser.open(address, phone);
after(() => browser.close());
afterEach(() => assert.deepEqual(problems.splice(0), []));

/** The canvas alone, once the page has stopped drawing. */
async function picture(of = page) {
  await of.waitForSelector('#stage[aria-busy=false]');
  // What floats over the canvas is hidden by a property, since the page's policy forbids adding a style sheet.
  const show = (/** @type {string} */ visibility) => of.$$eval('#stage > :not(canvas)', (all, value) =>
    all.forEach((each) => (each.style.visibility = value)), visibility);
  await show('hidden');
  const shot = await of.locator('canvas').screenshot({ caret: 'initial' });
  await show('');
  return readPng(shot);
}

/** @param {string} name @param {string | Buffer} contents */
async function open(name, contents) {
  await page.setInputFiles('#files', { name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
  await page.waitForSelector('#stage[aria-busy=false]');
}

const messages = () => page.locator('#messages p').allTextContents();

/** The mean of one channel, over the left or right half or all. @param {Buffer} pixels @param {number} channel */
function mean(pixels, channel, from = 0, to = 1) {
  const { width } = phone.viewport;
  const values = pixels.filter((_, i) => i % 4 === channel && (i >> 2) % width >= from * width && (i >> 2) % width < to * width);
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** A .glb of one square that glows green, 30 times as bright as white. */
function glowingSquare() {
  const positions = new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0]);
  const json = JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ emissiveFactor: [0, 1, 0], extensions: { KHR_materials_emissive_strength: { emissiveStrength: 30 } } }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 6, type: 'VEC3', min: [-1, -1, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 72 }],
    buffers: [{ byteLength: 72 }],
  }).padEnd(1024);
  const word = (/** @type {number} */ value) => new Uint8Array(Uint32Array.of(value).buffer);
  return Buffer.concat([
    Buffer.from('glTF'), word(2), word(28 + 1024 + 72), word(1024), Buffer.from(`JSON${json}`),
    word(72), Buffer.from('BIN\0'), new Uint8Array(positions.buffer),
  ]);
}

test('it shows the showcase, fits the screen, then stops drawing', async () => {
  assert.ok(new Set(await picture()).size > 200);
  assert.deepEqual(await messages(), []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
  const frames = await page.evaluate(async () => {
    let count = 0;
    const request = window.requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (++count, request(callback));
    await new Promise((done) => setTimeout(done, 300));
    return count;
  });
  assert.equal(frames, 0);
});

test("the showcase matches the command's to 40 dB at 640x360", async (context) => {
  // Its own lens, without what changes from frame to frame: the page draws as many as it has time for.
  const look = `base = "cinematic"
    camera.focal_length_mm = 40
    camera.f_stop = 0.7
    taa.enabled = false
    grain.enabled = false
    exposure.auto = false`;
  await open('still.toml', look);
  await page.setViewportSize({ width: 640, height: 750 });
  await page.waitForSelector('canvas[width="640"][height="360"]');
  const shown = await picture();
  await page.setViewportSize(phone.viewport);
  halation('render', '--look', write('still.toml', look), '--size', '640x360', '--quiet', '-o', 'still.png');
  const decibels = psnr(shown, readPng('still.png'));
  context.diagnostic(`${decibels.toFixed(1)} dB`);
  assert.ok(decibels >= 40, `${decibels} dB`);
});

test('at rest, a look of reference quality refines to the command\'s still', async (context) => {
  const look = (/** @type {string} */ quality) => `base = "none"\ntaa.enabled = true\nssao.enabled = true\nchain.quality = "${quality}"`;
  await open('live.toml', look('high'));
  const live = await picture();
  await open('reference.toml', look('reference'));
  const refined = await picture();
  const size = await page.$eval('canvas', ({ width, height }) => `${width}x${height}`);
  halation('render', '--look', write('reference.toml', look('reference')),
    '--size', size, '--quiet', '-o', 'reference.png');
  const still = readPng('reference.png');
  const rough = psnr(live, still), smooth = psnr(refined, still);
  context.diagnostic(`${rough.toFixed(1)} dB, then ${smooth.toFixed(1)}`);
  assert.ok(smooth > rough + 6, `${rough} dB, then ${smooth}`);
  assert.deepEqual(await messages(), []);
});

test('a hostile file name stays text', async () => {
  const name = '<img src=x onerror="document.title=1">';
  for (const extension of ['.glb', '.hdr', '.cube', '.toml', '.exe']) {
    await page.setInputFiles('#files', { name: name + extension, mimeType: 'text/plain', buffer: Buffer.from('?') });
    await page.locator('#messages .error p', { hasText: name + extension }).waitFor();
  }
  await open(`${name}.glb`, glowingSquare());
  assert.equal(await page.textContent('#subject'), `${name}.glb`);
  assert.equal(await page.locator('img').count(), 0);
  assert.equal(await page.title(), 'Halation');
});

test('the model shows, and a touch orbits it', async () => {
  await open('plain.toml', 'base = "none"\ntonemap.operator = "reinhard"');
  const before = await picture();
  assert.ok(mean(before, 1) > mean(before, 0) + 5);
  const touch = await page.context().newCDPSession(page);
  for (const [type, x] of /** @type {const} */ ([['touchStart', 120], ['touchMove', 100], ['touchMove', 80]]))
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y: 70 }] });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  assert.ok(psnr(before, await picture()) < 30);
  await page.click('#home');
  assert.ok(psnr(before, await picture()) > 50);
});

test('a slow device draws fewer pixels in motion, and upscales them along edges', async () => {
  await page.evaluate(() => {
    const gl = WebGL2RenderingContext.prototype;
    const { fenceSync, getSyncParameter, shaderSource } = gl;
    let fencedAt = 0;
    gl.fenceSync = function (...all) {
      fencedAt = performance.now();
      return fenceSync.apply(this, all);
    };
    gl.getSyncParameter = function (...all) {
      return performance.now() < fencedAt + 600 ? this.UNSIGNALED : getSyncParameter.apply(this, all);
    };
    gl.shaderSource = function (shader, source) {
      if (source.includes('spatial_stretch')) {
        document.body.dataset.upscaled = '';
        Object.assign(gl, { fenceSync, getSyncParameter, shaderSource });
      }
      shaderSource.call(this, shader, source);
    };
  });
  // A look that no earlier frame has used, so that its shaders are new.
  await open('slow.toml', 'base = "none"\ntonemap.operator = "reinhard"\nvignette.enabled = true\ngrain.enabled = true');
  for (let press = 0; press < 3; ++press) {
    await page.locator('canvas').press('ArrowLeft');
    await page.waitForTimeout(700);
  }
  await page.waitForSelector('body[data-upscaled]', { timeout: 20000 });
  await page.click('#home');
  await open('plain.toml', 'base = "none"\ntonemap.operator = "reinhard"');
});

test('a dropped .hdr becomes the sky', async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const blue = Uint8Array.from({ length: 32 }, (_, i) => [8, 8, 200, 128][i % 4] ?? 0);
    const transfer = new DataTransfer();
    transfer.items.add(new File(['#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n', blue], 'blue.hdr'));
    return transfer;
  });
  await page.dispatchEvent('canvas', 'drop', { dataTransfer });
  const sky = await picture();
  assert.ok(mean(sky, 2, 0, 0.1) > 2 * mean(sky, 0, 0, 0.1));
});

test('what a browser cannot read is named, and changes nothing', async () => {
  const before = await picture();
  await open('a.obj', 'v 0 0 0');
  assert.match(String(await messages()), /a\.obj: OBJ cannot be read in a browser/);
  await open('b.exr', Buffer.from([0x76, 0x2f, 0x31, 1]));
  assert.match(String(await messages()), /b\.exr: EXR cannot be read in a browser/);
  await open('c.gltf', '{"asset": {"version": 2.0, }}');
  assert.match(String(await messages()), /c\.gltf: its JSON is malformed/);
  assert.ok(psnr(before, await picture()) > 50);
});

test('it recovers from a lost context', async () => {
  const before = await picture();
  await page.$eval('canvas', (canvas) => new Promise((done) => {
    const extension = canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context');
    canvas.addEventListener('webglcontextlost', () => setTimeout(() => extension?.restoreContext()));
    canvas.addEventListener('webglcontextrestored', done);
    extension?.loseContext();
  }));
  assert.ok(psnr(before, await picture()) > 50);
});

test('the wipe shows scaled storage clipping at an exposure of 1/16', async () => {
  await page.fill('#exposure', '-4');
  assert.equal(await page.textContent('#exposure-text'), '× 1/16');
  const plain = await picture();
  await page.check('#compare');
  const compared = await picture();
  assert.equal(mean(compared, 1, 0, 0.5), mean(plain, 1, 0, 0.5));
  assert.ok(mean(compared, 1, 0.5) < mean(plain, 1, 0.5) - 5);
  await page.uncheck('#compare');
});

test('a LUT and a setting show, and reach the command through the downloaded look', async () => {
  const lut = cube(2, (r, g, b) => [g, r, b]);
  await open('swap.cube', lut);
  const swapped = await picture();
  assert.ok(mean(swapped, 0) > mean(swapped, 1) + 5);
  await page.fill('#search', 'bloom.intensity');
  await page.fill('[name="bloom.intensity"]', '0.25');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  write('saved/swap.cube', lut);
  write('saved/look.toml', readFileSync(await download.path()));
  const settings = halation('settings', '--look', 'saved/look.toml');
  for (const line of [/^intensity = 0\.25/m, /^ev = -4/m, /^lut = ".*swap\.cube"/m]) assert.match(settings, line);
});

test('it shows the showcase with the float extensions hidden', async () => {
  await page.close();
  const limited = await browser.open(address, phone, hideFloatExtensions);
  assert.ok(new Set(await picture(limited.page)).size > 200);
  assert.equal(await limited.page.locator('#messages .error').count(), 0);
  assert.deepEqual(limited.problems, []);
});
