#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace hsh::shell {

// What the shell's start-up snippet writes among the output.
enum class Mark : char {
  // A report is in the mailbox, and the shell waits for the reply before it shows a prompt.
  ready = 'R',
  prompt = 'P',
  continuation = 'C',
  // A command starts. bash tells by the letter whether its history has grown by that command.
  start = 'S',
  unlisted_start = 'U',
  // A request has been answered.
  answer = 'A',
  // sh's `history` waits for the list.
  history = 'H',
};

// Takes the marks out of the output. Each is a start that no other output can guess, and a letter.
class MarkReader {
 public:
  MarkReader();

  const std::string& start() const { return start_; }
  // Calls the two in the order of the output, however it is cut into pieces.
  void read(std::string_view output, const std::function<void(std::string_view)>& on_text,
            const std::function<void(Mark)>& on_mark);

 private:
  std::string start_;
  // The end of the last piece, which may be the start of a mark.
  std::string held_;
};

}  // namespace hsh::shell
