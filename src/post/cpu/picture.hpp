// Reading the picture so far, which may still be the caller's memory: the twin of glsl/picture.glsl.
HALATION_SIMD_BEGIN

// The step that fills a strip with finite premultiplied light. The strip must lie inside the picture, and
// may be twice as wide as usual.
Step load_picture(const Call& call);

// `load`, for strips that may leave the picture.
inline Step beyond_edges(const Step& load, const Call& call, Edges edges) {
  return [=, size = call.block<post::FrameBlock>("Frame").size](Strip& strip) {
    load_beyond(strip, size, edges, [&](Strip inside) { load(inside); });
  };
}

// One step that runs each of `steps` in turn. It leaves out empty ones.
Step in_turn(std::vector<Step> steps);

HALATION_SIMD_END
