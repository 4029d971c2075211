// Gathers the kernels of each target. The build names their lists in HALATION_KERNEL_LISTS.
#include "gpu/cpu/each_target.hpp"

HALATION_SIMD_BEGIN

using KernelList = std::span<const Kernel>();
KernelList HALATION_KERNEL_LISTS;

void describe(InstructionSet& set) {
  set.name = hwy::TargetName(HWY_TARGET);
  set.unpack = unpack;
  set.pack = pack;
  for (KernelList* list : {HALATION_KERNEL_LISTS})
    for (const Kernel& kernel : list()) set.kernels.push_back(kernel);
}

HALATION_SIMD_END

#if HWY_ONCE
namespace halation::cpu {

std::vector<InstructionSet> instruction_sets() {
  const std::pair<std::int64_t, void (*)(InstructionSet&)> compiled[] = {
      {HWY_AVX3, HWY_CHOOSE_AVX3(describe)},
      {HWY_AVX2, HWY_CHOOSE_AVX2(describe)},
      {HWY_SSE4, HWY_CHOOSE_SSE4(describe)},
      {HWY_NEON, HWY_CHOOSE_NEON(describe)}};
  const std::int64_t supported = HWY_SUPPORTED_TARGETS;
  std::vector<InstructionSet> sets;
  for (const auto& [target, describe] : compiled)
    if (target != HWY_STATIC_TARGET && describe != nullptr && (target & supported) != 0)
      describe(sets.emplace_back());
  HWY_STATIC_DISPATCH(describe)(sets.emplace_back());
  return sets;
}

}  // namespace halation::cpu
#endif
