#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "editor/editor.hpp"

namespace hsh::editor {

// Reads a short text in the line's place, such as what to search for.
class FieldMode : public Mode {
 public:
  explicit FieldMode(std::string label) : label_(std::move(label)) {}

  void press(Editor& editor, const Keystroke& key) override;
  void show(const Editor& editor, View& view) const override;

 protected:
  // Called after the mode has ended by Enter.
  virtual void enter(Editor& editor) = 0;

  std::string text_;

 private:
  void append(std::string_view more);

  std::string label_;
};

}  // namespace hsh::editor
