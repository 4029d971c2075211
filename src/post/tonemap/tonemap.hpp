// What the tone mapping stage is given.
#pragma once

namespace halation::post {

struct TonemapParams {
  float rate;
};

}  // namespace halation::post
