#include "post/ssao/ssao.hpp"

namespace halation::post {

graph::Input ambient_occlusion(ChainBuilder& /*chain*/) {
  return {"occlusion"};
}

}  // namespace halation::post
