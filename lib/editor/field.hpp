#pragma once

#include <string>
#include <string_view>
#include "editor/editor.hpp"

namespace hsh::editor {

// Reads a short text in the line's place, such as what to search for. The editor's own keys and
// commands edit it.
class FieldMode : public Mode {
 public:
  FieldMode(const Editor& editor, std::string label, std::string_view initial = {});

  void press(Editor& editor, const Keystroke& key) override;
  Buffer* field() override { return &buffer_; }
  void show(const Editor& editor, View& view) const override;

 protected:
  // Called after the mode has ended by Enter.
  virtual void enter(Editor& editor) = 0;

  const std::string& text() const { return buffer_.text(); }

 private:
  std::string label_;
  Buffer buffer_;
};

}  // namespace hsh::editor
