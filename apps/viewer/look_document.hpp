// The look that is being tuned, and the files that it follows.
#pragma once

#include <halation/settings.hpp>

#include <map>

namespace halation::viewer {

class LookDocument {
 public:
  // `source` is a built-in look's name, a file's path, or empty.
  LookDocument(const Look& look, const std::string& source);

  const Look& look() const { return look_; }
  // As last chosen, loaded or saved: what a reset goes back to.
  const Look& baseline() const { return baseline_; }
  const std::string& source() const { return source_; }
  bool follows(const std::string& path) const { return is_file_ && path == source_; }
  // Goes up with every change.
  int revision() const { return revision_; }

  // Each changes nothing if it fails.
  Result<> set(std::string_view key, const SettingValue& value);
  Result<> load(const std::string& name_or_path);
  Result<> save(const std::string& path);
  // Reads again whichever of its files were saved since the last call. False if there were none.
  Result<bool> reload_changed_files();

 private:
  void adopt(const Look& look, const std::string& source);
  std::map<std::string, std::int64_t> file_times() const;

  Look look_;
  Look baseline_;
  std::string source_;
  bool is_file_ = false;
  std::map<std::string, std::int64_t> seen_times_;
  int revision_ = 0;
};

}  // namespace halation::viewer
