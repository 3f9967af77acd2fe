#pragma once

#include <map>
#include <optional>
#include <string>

#include "compat/editline/editrc/notation.hpp"
#include "compat/readline/termcap_names.hpp"
#include "editor/display/geometry.hpp"
#include "terminal/capabilities.hpp"

namespace hsh::compat::el {

// A terminal's capabilities by their termcap names, with what `settc` has changed.
class Termcap {
 public:
  static TermcapName::Kind kind_of(const std::string& name);

  // Drops what has been changed. False if the type is unknown.
  bool set_type(const std::string& type);
  const std::string& type() const { return type_; }
  // As the terminal reports it. A size that is new outranks one that was set.
  void set_size(editor::Size size);
  editor::Size size() const { return size_; }
  void set_speed(int baud) { baud_ = baud; }

  // A flag is "yes" or "no". Returns nullopt if the terminal lacks the capability.
  std::optional<std::string> value(const std::string& name) const;
  terminal::Capabilities capabilities() const;

  // The builtin commands. They return what they print.
  void settc(Words words, Charset charset);
  std::string echotc(Words words) const;
  std::string telltc(Charset charset) const;

 private:
  std::string type_;
  editor::Size reported_size_;
  editor::Size size_;
  int baud_ = 0;
  std::map<std::string, std::string> changed_;
};

}  // namespace hsh::compat::el
