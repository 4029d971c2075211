// Sharing rows among threads. Only workers.cpp knows of oneTBB.
#pragma once

#include <functional>
#include <memory>

namespace halation::cpu {

class Workers {
 public:
  // At most `threads`; 0 for one on each core.
  explicit Workers(int threads);
  ~Workers();

  int count() const;
  // Calls `work` on bands that together make 0..rows, none much under `band` rows, and waits for them.
  void share(int rows, int band, const std::function<void(int begin, int end)>& work);

 private:
  struct Pool;
  std::unique_ptr<Pool> pool_;
};

}  // namespace halation::cpu
