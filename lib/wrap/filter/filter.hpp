#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/descriptor.hpp"
#include "wrap/filter/message.hpp"
#include "wrap/options.hpp"
#include "wrap/process/helper.hpp"

namespace hsh::wrap {

// The program that -z names. Until it is started, and after it has failed, it changes nothing.
class Filter {
 public:
  Filter() = default;
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;
  // The program is not killed, since it may have files to write: it ends when its input does.
  ~Filter();

  static constexpr std::string_view not_a_prompt = "_THIS_CANNOT_BE_A_PROMPT_";

  struct Surroundings {
    int terminal_input = -1;
    int terminal_output = -1;
    // Zero if there is no command, and the filter is to describe itself.
    pid_t command = 0;
    int master = 0;
    std::string break_characters = {};
    // Is given what the filter sends unasked, but for errors.
    std::function<void(const Message&)> on_message = {};
    std::function<void(const std::string&)> warn = {};
  };

  // Throws if there is no such filter, so that the command need not be started.
  static void check(const std::string& command_line);
  void start(const Options& options, Surroundings surroundings);

  bool wants(Tag tag) const;
  // The filter's answer, or `text` itself if there is none.
  std::string ask(Tag tag, std::string_view text);
  // An answer with fewer than `least` fields is a failure.
  std::vector<std::string> ask(Tag tag, const std::vector<std::string>& fields, std::size_t least);
  // The signal to send in place of `number`, or 0 for none.
  int ask_about_signal(int number);

  // From then on nothing may be stored: the filter might have censored it.
  bool has_failed() const { return has_failed_; }
  bool was_interrupted() const { return was_interrupted_; }
  // Readable when the filter has something to say unasked, or has ended.
  int descriptor() const { return answers_.get(); }
  void listen();

 private:
  std::optional<std::string> exchange(Tag tag, std::string_view text);
  void send(std::string_view bytes);
  void wait(int descriptor, short events);
  void receive();
  std::optional<Message> next_answer();
  void fail(const std::string& cause);

  std::string name_;
  Surroundings surroundings_;
  pid_t process_ = 0;
  Descriptor questions_;
  Descriptor answers_;
  std::string received_;
  // A letter for each tag, y if it is wanted.
  std::string interests_;
  bool has_failed_ = false;
  bool was_interrupted_ = false;
};

}  // namespace hsh::wrap
