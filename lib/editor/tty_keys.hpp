#pragma once

#include <optional>

namespace hsh::editor {

// The keys to which the terminal gives a meaning.
struct TtyKeys {
  std::optional<char> interrupt;
  std::optional<char> quit;
  std::optional<char> suspend;
  std::optional<char> end_of_file;
  std::optional<char> erase;
  std::optional<char> kill;
  std::optional<char> word_erase;
  std::optional<char> literal_next;
  // False if the terminal claims to send only seven bits; see input-meta.
  bool eight_bit = true;

  bool has(char key) const {
    return key == interrupt || key == quit || key == suspend || key == end_of_file ||
           key == erase || key == kill || key == word_erase || key == literal_next;
  }

  static TtyKeys usual() {
    return {'\003', '\034', '\032', '\004', '\177', '\025', '\027', '\026'};
  }
};

}  // namespace hsh::editor
