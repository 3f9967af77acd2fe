#pragma once

#include <array>
#include <cstdarg>

#include "compat/editline/events.hpp"

namespace hsh::compat::el {

// The functions that a program has given with H_FUNC.
template <typename Char>
class ProgramEvents final : public Events<Char> {
 public:
  explicit ProgramEvents(va_list& arguments) : data_(va_arg(arguments, void*)) {
    for (const int operation : {H_FIRST, H_NEXT, H_LAST, H_PREV, H_CURR}) {
      moves_.at(static_cast<std::size_t>(operation)) = va_arg(arguments, Move);
    }
    set_ = va_arg(arguments, WithNumber);
    clear_ = va_arg(arguments, Clear);
    enter_ = va_arg(arguments, WithText);
    add_ = va_arg(arguments, WithText);
    remove_ = va_arg(arguments, WithNumber);
  }

  bool is_complete() const {
    return moves_[H_FIRST] && moves_[H_NEXT] && moves_[H_LAST] && moves_[H_PREV] &&
           moves_[H_CURR] && set_ && clear_ && enter_ && add_;
  }

  int move(Event<Char>& event, int operation) override {
    return moves_.at(static_cast<std::size_t>(operation))(data_, &event);
  }
  int set(Event<Char>& event, int number) override { return set_(data_, &event, number); }
  int enter(Event<Char>& event, const Char* text) override { return enter_(data_, &event, text); }
  int add(Event<Char>& event, const Char* text) override { return add_(data_, &event, text); }
  int remove(Event<Char>& event, int number) override {
    return remove_ ? remove_(data_, &event, number) : fail_with<Char>(event, Fault::not_allowed);
  }
  void clear(Event<Char>& event) override { clear_(data_, &event); }

 private:
  using Move = int (*)(void*, Event<Char>*);
  using WithNumber = int (*)(void*, Event<Char>*, int);
  using WithText = int (*)(void*, Event<Char>*, const Char*);
  using Clear = void (*)(void*, Event<Char>*);

  void* data_;
  std::array<Move, H_CURR + 1> moves_{};
  WithNumber set_;
  Clear clear_;
  WithText enter_;
  WithText add_;
  WithNumber remove_;
};

}  // namespace hsh::compat::el
