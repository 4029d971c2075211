// What the encoding stage is given.
#pragma once

namespace halation::post {

struct EncodeParams {
  float paper_white_nits;
  float peak_nits;
  float dither_step;  // One code of the output.
  float limit;        // The greatest value that the target holds.
};

}  // namespace halation::post
