// The line as a program's functions see and change it.

#include <algorithm>
#include <utility>

#include "compat/editline/session.hpp"
#include "compat/editline/strings/wide.hpp"

namespace hsh::compat::el {
namespace {

std::size_t offset_of_character(std::string_view text, Charset charset, long index) {
  std::size_t offset = 0;
  for (; index > 0 && offset < text.size(); --index) {
    offset += charset.decode(text, offset).size;
  }
  return offset;
}

}  // namespace

const LineInfo& Session::line() {
  take_back_wide_line();
  // Programs keep using the pointers after an insertion, so the text stays put where it can.
  constexpr std::size_t least_room = 4096;
  const char* before = line_info_.buffer;
  line_.reserve(std::max(line_.capacity(), least_room));
  line_ = editor_.text();
  line_info_ = {line_.data(), line_.data() + editor_.point(), line_.data() + line_.size()};
  if (line_info_.buffer != before && parameters.line_moved != nullptr) {
    parameters.line_moved(self(), parameters.line_moved_data);
  }
  return line_info_;
}

const LineInfoW& Session::wide_line() {
  take_back_wide_line();
  constexpr std::size_t least_room = 1024;
  wide_line_.reserve(std::max(wide_line_.capacity(), least_room));
  wide_line_.assign(std::wstring_view(widened(editor_.text())));
  const std::size_t cursor = widened(editor_.buffer().text({0, editor_.point()})).size();
  wide_info_ = {wide_line_.data(), wide_line_.data() + std::min(cursor, wide_line_.size()),
                wide_line_.data() + wide_line_.size()};
  lent_wide_info_ = wide_info_;
  return wide_info_;
}

// libedit hands out its own state here, and programs such as lldb move the cursor and shorten the
// line by writing to it.
void Session::take_back_wide_line() {
  const auto lent = std::exchange(lent_wide_info_, std::nullopt);
  if (!lent) {
    return;
  }
  const auto offset_of = [&](const wchar_t* place) {
    return offset_of_character(editor_.text(), config_.charset, place - lent->buffer);
  };
  editor::Buffer& buffer = editor_.buffer();
  const std::size_t point =
      wide_info_.cursor != lent->cursor ? offset_of(wide_info_.cursor) : buffer.point();
  if (wide_info_.lastchar < lent->lastchar) {
    buffer.erase({offset_of(wide_info_.lastchar), buffer.size()});
  }
  buffer.move_to(point);
}

int Session::move_cursor(int count) {
  take_back_wide_line();
  editor::Buffer& buffer = editor_.buffer();
  const std::size_t before = config_.charset.count_characters(buffer.text({0, buffer.point()}));
  const long wanted = static_cast<long>(before) + count;
  buffer.move_to(offset_of_character(buffer.text(), config_.charset, wanted));
  return static_cast<int>(std::clamp<long>(wanted, 0, length()));
}

int Session::length() {
  take_back_wide_line();
  return static_cast<int>(config_.charset.count_characters(editor_.text()));
}

void Session::insert(std::string_view text) {
  take_back_wide_line();
  editor_.buffer().insert(text);
}

void Session::replace(int start, int end, std::string_view text) {
  take_back_wide_line();
  editor::Buffer& buffer = editor_.buffer();
  const editor::Span span{offset_of_character(buffer.text(), config_.charset, start),
                          offset_of_character(buffer.text(), config_.charset, end)};
  const std::size_t point = buffer.point();
  buffer.replace(span, text);
  buffer.move_to(point >= span.end ? point - span.size() + text.size()
                                   : std::min(point, span.begin + text.size()));
}

}  // namespace hsh::compat::el
