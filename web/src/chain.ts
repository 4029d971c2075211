// The post chain on a page's own context and textures.
import { constant, type Core, floats, HalationError, listOf, type Pointer } from './core.js';
import { Device } from './device.js';
import type { Look } from './look.js';

// In the orders of halation.h's constants.
const slots = ['target', 'color', 'depth', 'motion', 'normals', 'bloomMask'] as const;
const origins = ['top', 'bottom'] as const;
const transfers = ['srgb', 'gamma22', 'linear', 'pq'] as const;
const alphas = ['opaque', 'premultiplied', 'straight'] as const;
const depthConventions = ['minus-one-to-one', 'zero-to-one', 'linear'] as const;

/** One frame of input. An effect whose input is absent is skipped, with one warning. */
export interface Frame {
  /** The size of every texture. */
  width: number;
  height: number;
  /** Scene light. */
  color: WebGLTexture;
  depth?: WebGLTexture;
  /** This frame's position less the last one's, without jitter, in UV. */
  motion?: WebGLTexture;
  /** The view-space normal times 0.5 plus 0.5, with roughness in alpha. */
  normals?: WebGLTexture;
  /** How much of each pixel's light may glow, from 0 to 1 in red. */
  bloomMask?: WebGLTexture;
  /** Which row of the textures comes first: "bottom", as WebGL draws, unless given. */
  origin?: (typeof origins)[number];
  /** What a shader reads from `color`: "linear" and "opaque" unless given. */
  transfer?: (typeof transfers)[number];
  alpha?: (typeof alphas)[number];
  /** "minus-one-to-one", WebGL's depth buffer, unless given. "linear" is metres, and needs no camera. */
  depthConvention?: (typeof depthConventions)[number];
  /** Column-major: world to view space in metres, and the projection without jitter. */
  camera?: { view?: ArrayLike<number>; projection: ArrayLike<number> };
  /** How far the picture was shifted for TAA, in pixels right and down. */
  jitter?: readonly [number, number];
  /** Seconds since the last frame: 1/60 unless given. */
  dt?: number;
  /** Forget earlier frames. */
  cut?: boolean;
  /** Seeds grain and sample patterns. Without it the chain counts its own frames. */
  index?: number;
  /** One of `Chain.pictures`, to draw in place of the result. */
  show?: string;
}

/** Where the picture goes: the canvas, unless a texture or framebuffer is given. */
export interface Target {
  texture?: WebGLTexture;
  framebuffer?: WebGLFramebuffer | null;
  /** The canvas's own size, or else the frame's, unless given. */
  width?: number;
  height?: number;
  /** Counted from the bottom left. Pixels outside it are left alone. */
  viewport?: readonly [x: number, y: number, width: number, height: number];
  /** "opaque" unless given. A canvas that shows the page through it wants "premultiplied". */
  alpha?: (typeof alphas)[number];
}

export interface ChainOptions {
  /** False spares the queries, and leaves the context's state for the page to set again. */
  restoreState?: boolean;
}

/** Holds the targets, shaders and history of one view. */
export class Chain {
  readonly #core: Core;
  readonly #gl: WebGL2RenderingContext;
  readonly #device: Device;
  #handle: Pointer = 0;

  /** @internal */
  constructor(core: Core, gl: WebGL2RenderingContext, { restoreState = true }: ChainOptions) {
    this.#core = core;
    this.#gl = gl;
    this.#device = new Device(core, gl, restoreState, {
      open: (device) => (this.#handle = core.call('chain_create', device)),
      close: () => {
        core.call('chain_destroy', this.#handle);
        this.#handle = 0;
      },
    });
  }

  /**
   * Applies `look` to `frame`. It returns false while the context is lost, and works again once that is
   * restored. A failure throws a HalationError, and leaves the target untouched and the chain usable.
   */
  run(look: Look, frame: Frame, target: Target = {}): boolean {
    const core = this.#core;
    return this.#device.use(() => {
      const handle = core.call('frame_create');
      try {
        this.#setInputs(handle, frame);
        this.#setTarget(handle, frame, target);
        core.check('chain_run', this.#handle, look.handleIn(core), handle);
      } finally {
        core.call('frame_destroy', handle);
      }
    });
  }

  /** The names of the last run's intermediate pictures, for `Frame.show`. */
  get pictures(): string[] {
    return listOf((index) => this.#core.text('chain_picture', this.#handle, index));
  }

  /** Deletes the chain's textures and shaders. */
  dispose(): void {
    this.#device.dispose();
  }

  #setInputs(handle: Pointer, frame: Frame): void {
    const core = this.#core;
    const { width, height, camera } = frame;
    if (!Number.isInteger(width) || !Number.isInteger(height))
      throw new HalationError(`the frame is ${width}x${height}; give its textures' size in whole pixels`);
    const origin = constant('origin', origins, frame.origin ?? 'bottom');
    for (const [slot, name] of slots.entries()) {
      const texture = name === 'target' ? undefined : frame[name];
      if (!texture) continue;
      const { transfer = 'linear', alpha = 'opaque' } = name === 'color' ? frame : {};
      core.check('frame_set_gl_texture', handle, slot, this.#device.lend('textures', texture), width, height);
      core.check('frame_describe', handle, slot, origin,
        constant('transfer', transfers, transfer), constant('alpha', alphas, alpha));
    }
    const convention = frame.depthConvention ?? 'minus-one-to-one';
    core.check('frame_set_depth_convention', handle, constant('depthConvention', depthConventions, convention));
    if (camera) {
      const view = camera.view ? floats('camera.view', camera.view, 16) : null;
      core.call('frame_set_camera', handle, view, floats('camera.projection', camera.projection, 16));
    }
    core.call('frame_set_jitter', handle, ...(frame.jitter ?? [0, 0]));
    core.call('frame_set_time', handle, frame.dt ?? 1 / 60, frame.cut ?? false);
    core.call('frame_set_index', handle, frame.index ?? -1);
    core.call('frame_show', handle, frame.show ?? null);
  }

  #setTarget(handle: Pointer, frame: Frame, target: Target): void {
    const core = this.#core;
    const { texture, framebuffer } = target;
    const width = target.width ?? (texture || framebuffer ? frame.width : this.#gl.drawingBufferWidth);
    const height = target.height ?? (texture || framebuffer ? frame.height : this.#gl.drawingBufferHeight);
    const slot = slots.indexOf('target');
    if (texture) {
      core.check('frame_set_gl_texture', handle, slot, this.#device.lend('textures', texture), width, height);
    } else {
      const name = framebuffer ? this.#device.lend('framebuffers', framebuffer) : 0;
      core.check('frame_set_gl_framebuffer', handle, slot, name, width, height);
    }
    core.check('frame_describe', handle, slot, origins.indexOf('bottom'), transfers.indexOf('linear'),
      constant('alpha', alphas, target.alpha ?? 'opaque'));
    if (target.viewport) core.call('frame_set_viewport', handle, ...target.viewport);
  }
}
