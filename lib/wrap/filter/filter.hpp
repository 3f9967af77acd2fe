#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/descriptor.hpp"
#include "wrap/filter/message.hpp"
#include "wrap/options/options.hpp"
#include "wrap/process/helper_wait.hpp"

namespace hsh::wrap {

// The program that -z names. Until it is started, and after it has failed, it changes nothing.
class Filter {
 public:
  Filter(terminal::EventLoop& loop, terminal::Driver& driver);
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;
  // The program is not killed, since it may have files to write: it ends when its input does.
  ~Filter();

  // Filters refuse to run under an older rlwrap than they were written for.
  static constexpr const char* rlwrap_version = "0.46.1";
  static constexpr std::string_view not_a_prompt = "_THIS_CANNOT_BE_A_PROMPT_";

  struct Surroundings {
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
  // While it is asked, the event loop goes on, but no other question may be put.
  bool is_busy() const { return is_busy_; }

 private:
  std::optional<std::string> exchange(Tag tag, std::string_view text);
  void listen();
  void send(std::string_view bytes);
  void wait(int descriptor, short events);
  void receive();
  std::optional<Message> next_answer();
  void fail(const std::string& cause);

  terminal::EventLoop& loop_;
  terminal::Driver& driver_;
  // For what the filter says unasked, and its end.
  terminal::DescriptorWatch unasked_;
  std::string name_;
  Surroundings surroundings_;
  pid_t process_ = 0;
  Descriptor questions_;
  Descriptor answers_;
  std::string received_;
  // A letter for each tag, y if it is wanted.
  std::string interests_;
  bool is_busy_ = false;
  bool has_failed_ = false;
  bool was_interrupted_ = false;
};

}  // namespace hsh::wrap
