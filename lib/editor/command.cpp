#include "editor/command.hpp"

#include <algorithm>

#include "editor/edit_state.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

std::string_view Context::character() const {
  if (keys.size() == 1) {
    return keys;
  }
  const Charset charset = buffer.charset();
  std::size_t last = 0;
  for (std::size_t at = 0; at < keys.size(); at += charset.decode(keys, at).size) {
    last = at;
  }
  return std::string_view(keys).substr(last);
}

bool Context::is_on_line() const { return &buffer == &editor.buffer(); }

void Context::accept() { editor.finish(Outcome::accepted); }

void Context::ding() { editor.ding(); }

void Context::kill(std::size_t from, std::size_t to) {
  copy(from, to);
  buffer.erase(between(from, to));
}

void Context::copy(std::size_t from, std::size_t to) {
  CommandRun& killing = editor.state<LastKill>().run;
  auto join = KillRing::Join::no;
  if (editor.continues(killing) && !editor.in_vi_mode()) {
    join = from < to ? KillRing::Join::after : KillRing::Join::before;
  }
  editor.kills().add(buffer.text(between(from, to)), join);
  editor.extend(killing);
}

}  // namespace hsh::editor
