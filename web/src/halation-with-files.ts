// Look files and LUTs, read and written by the same code as in the halation command.
import { HalationError, listOf } from './core.js';
import { Halation } from './halation.js';
import type { Look } from './look.js';

/** Gives the contents of a file. The path of one that a look names includes the look's folder. */
export type Reader = (path: string) => Promise<Blob | ArrayBuffer | Uint8Array | string>;

function address(path: string): URL {
  return new URL(path.replace(/[%#?]/g, encodeURIComponent), globalThis.document?.baseURI ?? location.href);
}

// A look file cannot make the page fetch from a site other than its own.
function fetcher(first: string): Reader {
  return async (path) => {
    const url = address(path);
    if (url.origin !== address(first).origin) throw new Error(`it is not on the same site as ${first}`);
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.arrayBuffer();
  };
}

async function bytesOf(path: string, read: Reader): Promise<Uint8Array> {
  try {
    return new Uint8Array(await new Blob([(await read(path)) as BlobPart]).arrayBuffer());
  } catch (cause) {
    throw new HalationError(`${path}: cannot read: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

export class HalationWithFiles extends Halation {
  /** Reads a look file with the LUT, images and shaders that it names. Files are fetched unless `read` is given. */
  async readLook(path: string, read: Reader = fetcher(path)): Promise<Look> {
    const look = this.createLook();
    await this.withFiles([path], read, () => this.core.check('look_parse_file', look.handle, path));
    const named = listOf((index) => this.core.text('look_missing_file', look.handle, index));
    await this.withFiles(named, read, () => this.core.check('look_load_files', look.handle));
    return look;
  }

  /** Sets `key` to a file: "grade.lut" to a .cube or PNG, or an image's key to a PNG, JPEG or .hdr. */
  async loadFile(look: Look, key: string, path: string, read: Reader = fetcher(path)): Promise<void> {
    const type = this.settings.find((setting) => setting.key === key)?.type;
    if (type !== 'lut' && type !== 'image') throw new HalationError(`${key} is not the key of a LUT or image`);
    await this.withFiles([path], read, () =>
      this.core.check('look_load_file', look.handleIn(this.core), key, path));
  }

  /** The text of a look file, to be kept in `folder`. A LUT or image that came from no file is left out. */
  formatLook(look: Look, folder = '.'): string {
    return this.core.text('look_format', look.handleIn(this.core), folder);
  }

  /** Runs `work` with these files in the module's file system, which is empty at all other times. @internal */
  async withFiles(paths: readonly string[], read: Reader, work: () => void): Promise<void> {
    const files = await Promise.all(paths.map(async (path) => [path, await bytesOf(path, read)] as const));
    const { FS } = this.core.module;
    const written = new Set<string>();
    try {
      for (const [path, bytes] of files) {
        // The file system's own form of the path, so that one file under two spellings is removed once.
        const parts: string[] = [];
        for (const part of path.split('/'))
          if (part === '..') parts.pop();
          else if (part && part !== '.') parts.push(part);
        try {
          FS.mkdirTree(parts.slice(0, -1).join('/'));
          FS.writeFile(parts.join('/'), bytes);
        } catch (cause) {
          throw new HalationError(`${path}: this cannot be a file's path; rename it`, { cause });
        }
        written.add(parts.join('/'));
      }
      work();
    } finally {
      for (const path of written) FS.unlink(path);
    }
  }
}
