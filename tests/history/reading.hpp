#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "history/store.hpp"
#include "support/scratch.hpp"

namespace hsh::history {

using Texts = std::vector<std::string>;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline Texts entries_of(Source& source) {
  Texts texts;
  source.scan(origin, Direction::newer, [&](Position, std::string_view text) {
    texts.emplace_back(text);
    return true;
  });
  return texts;
}

inline Texts entries_in(const std::string& path) {
  Store store({.location = {path}, .read_only = true});
  return entries_of(store);
}

// A history file in a directory of its own, and the warnings about it.
class WithFile : public testing::Test {
 protected:
  StoreOptions options() {
    return {.location = {path}, .warn = [this](const auto& each) { warnings.push_back(each); }};
  }
  void put(std::string_view content) const { scratch.write("history", content); }
  std::string bytes() const { return scratch.read("history"); }
  Texts stored() const { return entries_in(path); }

  test::Scratch scratch;
  std::string path = scratch.path("history");
  Texts warnings;
};

}  // namespace hsh::history
