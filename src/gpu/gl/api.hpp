// The GL entry points, loaded through the host: the subset common to GL 3.3, GLES 3.0 and WebGL 2.
#pragma once

#define GL_GLES_PROTOTYPES 0
#include <GLES3/gl32.h>
#include <halation/gl.hpp>

#include <string_view>
#include <vector>

// clang-format off
#define HALATION_GL_FUNCTIONS(X) \
  X(ActiveTexture, ACTIVETEXTURE) X(AttachShader, ATTACHSHADER) X(BindBuffer, BINDBUFFER) \
  X(BindBufferRange, BINDBUFFERRANGE) X(BindFramebuffer, BINDFRAMEBUFFER) X(BindSampler, BINDSAMPLER) \
  X(BindTexture, BINDTEXTURE) X(BindVertexArray, BINDVERTEXARRAY) X(BlendEquation, BLENDEQUATION) \
  X(BlendFunc, BLENDFUNC) X(BufferData, BUFFERDATA) X(BufferSubData, BUFFERSUBDATA) \
  X(CheckFramebufferStatus, CHECKFRAMEBUFFERSTATUS) X(ClearBufferfv, CLEARBUFFERFV) X(ColorMask, COLORMASK) \
  X(CompileShader, COMPILESHADER) X(CreateProgram, CREATEPROGRAM) X(CreateShader, CREATESHADER) \
  X(CullFace, CULLFACE) X(DeleteBuffers, DELETEBUFFERS) X(DeleteFramebuffers, DELETEFRAMEBUFFERS) \
  X(DeleteProgram, DELETEPROGRAM) X(DeleteSamplers, DELETESAMPLERS) X(DeleteShader, DELETESHADER) \
  X(DeleteTextures, DELETETEXTURES) X(DeleteVertexArrays, DELETEVERTEXARRAYS) X(DepthFunc, DEPTHFUNC) \
  X(DepthMask, DEPTHMASK) X(Disable, DISABLE) X(DisableVertexAttribArray, DISABLEVERTEXATTRIBARRAY) \
  X(DrawArraysInstanced, DRAWARRAYSINSTANCED) X(DrawBuffers, DRAWBUFFERS) \
  X(DrawElementsInstanced, DRAWELEMENTSINSTANCED) X(Enable, ENABLE) \
  X(EnableVertexAttribArray, ENABLEVERTEXATTRIBARRAY) X(Finish, FINISH) \
  X(FramebufferTexture2D, FRAMEBUFFERTEXTURE2D) X(FramebufferTextureLayer, FRAMEBUFFERTEXTURELAYER) \
  X(FrontFace, FRONTFACE) X(GenBuffers, GENBUFFERS) X(GenFramebuffers, GENFRAMEBUFFERS) \
  X(GenSamplers, GENSAMPLERS) X(GenTextures, GENTEXTURES) X(GenVertexArrays, GENVERTEXARRAYS) \
  X(GenerateMipmap, GENERATEMIPMAP) X(GetActiveUniformBlockiv, GETACTIVEUNIFORMBLOCKIV) X(GetError, GETERROR) \
  X(GetFramebufferAttachmentParameteriv, GETFRAMEBUFFERATTACHMENTPARAMETERIV) X(GetIntegerv, GETINTEGERV) \
  X(GetProgramInfoLog, GETPROGRAMINFOLOG) X(GetProgramiv, GETPROGRAMIV) X(GetShaderInfoLog, GETSHADERINFOLOG) \
  X(GetShaderiv, GETSHADERIV) X(GetString, GETSTRING) X(GetStringi, GETSTRINGI) \
  X(GetUniformBlockIndex, GETUNIFORMBLOCKINDEX) X(GetUniformLocation, GETUNIFORMLOCATION) \
  X(IsFramebuffer, ISFRAMEBUFFER) X(IsTexture, ISTEXTURE) X(LinkProgram, LINKPROGRAM) \
  X(PixelStorei, PIXELSTOREI) X(ReadBuffer, READBUFFER) X(ReadPixels, READPIXELS) \
  X(SamplerParameteri, SAMPLERPARAMETERI) \
  X(ShaderSource, SHADERSOURCE) X(TexImage2D, TEXIMAGE2D) X(TexImage3D, TEXIMAGE3D) \
  X(TexParameteri, TEXPARAMETERI) X(TexSubImage2D, TEXSUBIMAGE2D) X(TexSubImage3D, TEXSUBIMAGE3D) \
  X(Uniform1i, UNIFORM1I) X(UniformBlockBinding, UNIFORMBLOCKBINDING) X(UseProgram, USEPROGRAM) \
  X(VertexAttribDivisor, VERTEXATTRIBDIVISOR) X(VertexAttribPointer, VERTEXATTRIBPOINTER) X(Viewport, VIEWPORT)
// clang-format on

namespace halation::gl {

// Names that the GLES headers lack.
inline constexpr GLenum framebuffer_srgb = 0x8DB9;
inline constexpr GLenum texture_cube_map_seamless = 0x884F;
inline constexpr GLenum texture_max_anisotropy = 0x84FE;
inline constexpr GLenum max_texture_max_anisotropy = 0x84FF;
inline constexpr GLenum front_left = 0x0400;
inline constexpr GLenum back_left = 0x0402;

struct Api {
#define HALATION_GL_MEMBER(name, upper) PFNGL##upper##PROC name = nullptr;
  HALATION_GL_FUNCTIONS(HALATION_GL_MEMBER)
#undef HALATION_GL_MEMBER

  bool es = false;
  int version = 0;  // 33 for 3.3.
  std::vector<std::string> extensions;

  // Fails if no context is current, or it is too old.
  static Result<Api> load(GetProcAddress get_proc_address);

  // From now on every function does nothing, and returns zero.
  void disconnect();

  bool has(std::string_view extension) const;
  GLint integer(GLenum name) const;
  void set(GLenum capability, bool on) const {
    on ? Enable(capability) : Disable(capability);
  }
};

}  // namespace halation::gl
