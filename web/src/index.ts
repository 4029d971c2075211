// The entry point "halation": the post chain alone.
import { Core, type LoadOptions } from './core.js';
import { Halation } from './halation.js';
import create from './wasm/post.js';

export * from './api.js';

/** Fetches and starts the WebAssembly module. */
export async function load(options: LoadOptions = {}): Promise<Halation> {
  return new Halation(await Core.load(create, options));
}
