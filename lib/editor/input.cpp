#include "editor/input.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/limits.hpp"
#include "editor/text/command_error.hpp"

namespace hsh::editor {

void Input::type(std::string_view bytes) {
  // Moving the rest only once half is used keeps a flood of lines linear.
  if (used_ >= typed_.size() - used_) {
    typed_.erase(0, used_);
    used_ = 0;
  }
  typed_ += bytes;
}

Input::Byte Input::peek(std::size_t index) const {
  assert(index < size());
  if (index < ahead_.size()) {
    return ahead_[ahead_.size() - 1 - index];
  }
  return {typed_[used_ + index - ahead_.size()], 0};
}

std::string_view Input::window(std::size_t index, std::size_t count) {
  if (index >= ahead_.size()) {
    return std::string_view(typed_).substr(used_ + index - ahead_.size(), count);
  }
  window_.clear();
  for (; index < size() && window_.size() < count; ++index) {
    window_ += peek(index).byte;
  }
  return window_;
}

std::optional<std::size_t> Input::find(std::string_view bytes) const {
  for (std::size_t start = 0; start < ahead_.size() && start + bytes.size() <= size(); ++start) {
    std::size_t same = 0;
    while (same < bytes.size() && peek(start + same).byte == bytes[same]) {
      ++same;
    }
    if (same == bytes.size()) {
      return start;
    }
  }
  const std::size_t found = typed_.find(bytes, used_);
  if (found == std::string::npos) {
    return std::nullopt;
  }
  return found - used_ + ahead_.size();
}

std::string Input::take_typed() {
  scanned_ = 0;
  return std::exchange(typed_, {}).substr(std::exchange(used_, 0));
}

std::string Input::take(std::size_t count) {
  scanned_ = 0;
  std::string keys;
  for (; count > 0 && !ahead_.empty(); --count) {
    depth_ = ahead_.back().depth;
    keys += ahead_.back().byte;
    if (recording_ && depth_ == 0) {
      recorded_ += keys.back();
    }
    ahead_.pop_back();
  }
  if (count > 0) {
    const std::string_view typed = std::string_view(typed_).substr(used_, count);
    keys += typed;
    if (recording_) {
      recorded_ += typed;
    }
    used_ += typed.size();
    depth_ = 0;
    played_ = 0;
  }
  return keys;
}

void Input::unread(std::string_view keys) {
  scanned_ = 0;
  if (recording_ && depth_ == 0) {
    recorded_.resize(recorded_.size() - std::min(keys.size(), recorded_.size()));
  }
  for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
    ahead_.push_back({*key, depth_});
  }
}

void Input::replace(std::size_t index, std::size_t count, std::string_view bytes) {
  assert(count > 0 && index + count <= size());
  scanned_ = 0;
  if (index == 0 && ahead_.empty() && bytes.size() <= count) {
    used_ += count - bytes.size();  // Nothing is moved, which keeps a flood of reports linear.
    typed_.replace(used_, bytes.size(), bytes);
    return;
  }
  const unsigned char depth = peek(index).depth;
  if (const std::size_t end = index + count; end > ahead_.size()) {
    const std::size_t moved = end - ahead_.size();
    ahead_.insert(ahead_.begin(), moved, {});
    for (std::size_t at = moved; at > 0; --at) {
      ahead_[at - 1].byte = typed_[used_++];
    }
  }
  const auto end = ahead_.end() - static_cast<std::ptrdiff_t>(index);
  auto place = ahead_.erase(end - static_cast<std::ptrdiff_t>(count), end);
  for (const char byte : bytes) {
    place = ahead_.insert(place, {byte, depth});
  }
}

void Input::play(std::string_view keys, int times) {
  if (depth_ >= limits::macro_depth) {
    throw CommandError("macros call macros more than " + std::to_string(limits::macro_depth) +
                       " deep");
  }
  played_ += keys.size() * static_cast<std::size_t>(std::max(times, 0));
  if (played_ > limits::macro_keys) {
    throw CommandError("macros make more than " + std::to_string(limits::macro_keys) +
                       " keys of one key");
  }
  last_macro_ = keys;
  scanned_ = 0;
  for (; times > 0 && !keys.empty(); --times) {
    for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
      ahead_.push_back({*key, static_cast<unsigned char>(depth_ + 1)});
    }
  }
}

void Input::drop_macros() {
  std::erase_if(ahead_, [](Byte each) { return each.depth > 0; });
  scanned_ = 0;
  depth_ = 0;
}

void Input::start_recording(bool append) {
  if (!append) {
    recorded_.clear();
  }
  recording_ = true;
}

void Input::stop_recording(std::size_t keys_to_drop) {
  recorded_.resize(recorded_.size() - std::min(keys_to_drop, recorded_.size()));
  recording_ = false;
}

void Input::cancel_recording() {
  if (recording_) {
    stop_recording(recorded_.size());
  }
}

}  // namespace hsh::editor
