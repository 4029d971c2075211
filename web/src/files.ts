// The entry point "halation/files": the post chain, with the readers of look files and LUTs.
import { Core, type LoadOptions } from './core.js';
import { HalationWithFiles } from './halation-with-files.js';
import create from './wasm/files.js';

export * from './api.js';
export type { HalationWithFiles, Reader } from './halation-with-files.js';

/** Fetches and starts the WebAssembly module. */
export async function load(options: LoadOptions = {}): Promise<HalationWithFiles> {
  return new HalationWithFiles(await Core.load(create, options));
}
