#include "gpu/gl/api.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace halation::gl {
namespace {

template <class Value, class... Arguments>
void ignore_calls(Value(GL_APIENTRY*& function)(Arguments...)) {
  function = [](Arguments...) { return Value(); };
}

}  // namespace

Result<Api> Api::load(GetProcAddress get_proc_address) {
  if (!get_proc_address) return fail("no getProcAddress function was given");
  Api gl;
  const char* missing = nullptr;
#define HALATION_GL_LOAD(name, upper)                                          \
  gl.name = reinterpret_cast<decltype(gl.name)>(get_proc_address("gl" #name)); \
  missing = gl.name ? missing : "gl" #name;
  HALATION_GL_FUNCTIONS(HALATION_GL_LOAD)
#undef HALATION_GL_LOAD

  const auto* text = gl.GetString ? reinterpret_cast<const char*>(gl.GetString(GL_VERSION)) : nullptr;
  if (!text) return fail("no OpenGL context is current on this thread; create one before attaching");
  const std::string_view version = text;
  gl.es = version.starts_with("OpenGL ES");
  if (const std::size_t dot = version.find('.'); dot > 0 && dot < version.size() - 1)
    gl.version = (version[dot - 1] - '0') * 10 + (version[dot + 1] - '0');
  if (gl.version < (gl.es ? 30 : 33))
    return fail("the context is \"{}\"; Halation needs OpenGL 3.3 or OpenGL ES 3.0", version);
  if (missing) return fail("getProcAddress does not find {}", missing);

  for (GLint i = 0, count = gl.integer(GL_NUM_EXTENSIONS); i < count; ++i)
    gl.extensions.emplace_back(reinterpret_cast<const char*>(gl.GetStringi(GL_EXTENSIONS, i)));
  return gl;
}

void Api::disconnect() {
#define HALATION_GL_DISCONNECT(name, upper) ignore_calls(name);
  HALATION_GL_FUNCTIONS(HALATION_GL_DISCONNECT)
#undef HALATION_GL_DISCONNECT
}

bool Api::has(std::string_view extension) const {
  return std::find(extensions.begin(), extensions.end(), extension) != extensions.end();
}

GLint Api::integer(GLenum name) const {
  GLint value = 0;
  GetIntegerv(name, &value);
  return value;
}

}  // namespace halation::gl
