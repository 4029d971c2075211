// Saving and restoring a page's WebGL state. The C++ back end cannot: it knows objects by number, and a
// page's own have none.

// The most that any WebGL 2 fragment shader is sure of, and so the most that a pass uses.
const textureUnits = 16;
const uniformBlocks = 12;

type Gl = WebGL2RenderingContext;

function switches(gl: Gl): GLenum[] {
  return [
    gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST, gl.DITHER, gl.POLYGON_OFFSET_FILL, gl.RASTERIZER_DISCARD,
    gl.SAMPLE_ALPHA_TO_COVERAGE, gl.SAMPLE_COVERAGE, gl.SCISSOR_TEST, gl.STENCIL_TEST,
  ];
}

function pixelStores(gl: Gl): GLenum[] {
  return [
    gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, gl.UNPACK_ROW_LENGTH, gl.UNPACK_IMAGE_HEIGHT,
    gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS, gl.UNPACK_SKIP_IMAGES,
    gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS, gl.UNPACK_ALIGNMENT, gl.PACK_ALIGNMENT,
  ];
}

/** Returns a function that puts back all that the chain may change. */
export function saveState(gl: Gl): () => void {
  const steps: (() => void)[] = [];
  const keep = <Values extends unknown[]>(set: (...values: Values) => void, ...values: Values) =>
    steps.push(() => set.apply(gl, values));
  const get = (name: GLenum) => gl.getParameter(name);

  const activeTexture = get(gl.ACTIVE_TEXTURE);
  for (let unit = 0; unit < textureUnits; ++unit) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    keep(gl.activeTexture, gl.TEXTURE0 + unit);
    keep(gl.bindTexture, gl.TEXTURE_2D, get(gl.TEXTURE_BINDING_2D));
    keep(gl.bindTexture, gl.TEXTURE_3D, get(gl.TEXTURE_BINDING_3D));
    keep(gl.bindSampler, unit, get(gl.SAMPLER_BINDING));
  }
  keep(gl.activeTexture, activeTexture);

  for (let slot = 0; slot < uniformBlocks; ++slot) {
    const indexed = (name: GLenum) => gl.getIndexedParameter(name, slot);
    const buffer = indexed(gl.UNIFORM_BUFFER_BINDING);
    const size = buffer && indexed(gl.UNIFORM_BUFFER_SIZE);
    if (size) keep(gl.bindBufferRange, gl.UNIFORM_BUFFER, slot, buffer, indexed(gl.UNIFORM_BUFFER_START), size);
    else keep(gl.bindBufferBase, gl.UNIFORM_BUFFER, slot, buffer);
  }
  keep(gl.bindVertexArray, get(gl.VERTEX_ARRAY_BINDING));
  keep(gl.bindBuffer, gl.UNIFORM_BUFFER, get(gl.UNIFORM_BUFFER_BINDING));
  keep(gl.bindBuffer, gl.ARRAY_BUFFER, get(gl.ARRAY_BUFFER_BINDING));
  keep(gl.bindBuffer, gl.PIXEL_UNPACK_BUFFER, get(gl.PIXEL_UNPACK_BUFFER_BINDING));
  keep(gl.bindBuffer, gl.PIXEL_PACK_BUFFER, get(gl.PIXEL_PACK_BUFFER_BINDING));
  keep(gl.bindFramebuffer, gl.DRAW_FRAMEBUFFER, get(gl.DRAW_FRAMEBUFFER_BINDING));
  keep(gl.bindFramebuffer, gl.READ_FRAMEBUFFER, get(gl.READ_FRAMEBUFFER_BINDING));

  // A deleted program lives only while it is in use.
  const program = get(gl.CURRENT_PROGRAM);
  keep(gl.useProgram, program && !gl.getProgramParameter(program, gl.DELETE_STATUS) ? program : null);

  for (const name of switches(gl)) keep(gl.isEnabled(name) ? gl.enable : gl.disable, name);
  for (const name of pixelStores(gl)) keep(gl.pixelStorei, name, get(name));
  keep(gl.viewport, ...(get(gl.VIEWPORT) as [number, number, number, number]));
  keep(gl.colorMask, ...(get(gl.COLOR_WRITEMASK) as [boolean, boolean, boolean, boolean]));
  keep(gl.depthRange, ...(get(gl.DEPTH_RANGE) as [number, number]));
  keep(gl.blendEquationSeparate, get(gl.BLEND_EQUATION_RGB), get(gl.BLEND_EQUATION_ALPHA));
  keep(gl.blendFuncSeparate,
    get(gl.BLEND_SRC_RGB), get(gl.BLEND_DST_RGB), get(gl.BLEND_SRC_ALPHA), get(gl.BLEND_DST_ALPHA));
  keep(gl.lineWidth, get(gl.LINE_WIDTH));
  keep(gl.cullFace, get(gl.CULL_FACE_MODE));
  keep(gl.frontFace, get(gl.FRONT_FACE));
  keep(gl.depthFunc, get(gl.DEPTH_FUNC));
  keep(gl.depthMask, get(gl.DEPTH_WRITEMASK));

  return () => steps.forEach((step) => step());
}
