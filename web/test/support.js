// Files and measures that the tests share.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { root } from '../tools/browser.js';

/** Where tests keep their files, from the repository's root. */
export const folder = 'build/web/test';

/** @param {string} name */
export const pathOf = (name) => join(root, folder, name);

/** @param {string} name @param {string | Uint8Array} contents */
export function write(name, contents) {
  mkdirSync(dirname(pathOf(name)), { recursive: true });
  writeFileSync(pathOf(name), contents);
  return pathOf(name);
}

/** Runs the native command in the tests' folder. @param {string[]} words */
export function halation(...words) {
  const program = process.env.HALATION ?? join(root, 'build/release/bin/halation');
  return execFileSync(program, words, { cwd: pathOf('.'), encoding: 'utf8' });
}

/** RGBA bytes, top row first. @param {string | Buffer} file */
export const readPng = (file) => PNG.sync.read(typeof file === 'string' ? readFileSync(pathOf(file)) : file).data;

/** In dB, over the RGB of two RGBA pictures. @param {ArrayLike<number>} a @param {ArrayLike<number>} b */
export function psnr(a, b) {
  if (a.length !== b.length) throw new Error(`the pictures have ${a.length} and ${b.length} bytes`);
  let sum = 0;
  for (let i = 0; i < a.length; ++i) if (i % 4 < 3) sum += (Number(a[i]) - Number(b[i])) ** 2;
  return 10 * Math.log10((255 ** 2 * a.length * 0.75) / sum);
}

/** @param {number} size @param {(r: number, g: number, b: number) => number[]} change */
export function cube(size, change) {
  const level = (/** @type {number} */ index) => (Math.floor(index) % size) / (size - 1);
  const rows = Array.from({ length: size ** 3 }, (_, i) => change(level(i), level(i / size), level(i / size ** 2)));
  return `LUT_3D_SIZE ${size}\n${rows.map((row) => row.join(' ')).join('\n')}\n`;
}

/** Runs in a page: its WebGL contexts have no float extensions. */
export function hideFloatExtensions() {
  const prototype = WebGL2RenderingContext.prototype;
  const { getExtension, getSupportedExtensions } = prototype;
  Object.assign(prototype, {
    /** @this {WebGL2RenderingContext} @param {string} name */
    getExtension(name) {
      return name.includes('float') ? null : Reflect.apply(getExtension, this, [name]);
    },
    /** @this {WebGL2RenderingContext} */
    getSupportedExtensions() {
      return getSupportedExtensions.call(this)?.filter((name) => !name.includes('float')) ?? null;
    },
  });
}
