#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "base/os/directory_lookup.hpp"
#include "terminal/event_loop.hpp"
#include "wrap/filter/filter.hpp"
#include "wrap/input/input_queue.hpp"
#include "wrap/options/options.hpp"
#include "wrap/output/display.hpp"
#include "wrap/output/output.hpp"
#include "wrap/process/child.hpp"
#include "wrap/process/pty.hpp"
#include "wrap/profile.hpp"

namespace hsh::wrap {

// The parts of a session that its keyboard and its line handler both use.
struct Parts {
  terminal::EventLoop& loop;
  const Options& options;
  Pty& pty;
  Display& display;
  Output& output;
  InputQueue& input_queue;
  Filter& filter;
  // Zero until the command runs.
  pid_t command = 0;
  // Has Keyboard::proceed() called in the loop's next round, to choose the owner of keys anew.
  std::function<void()> wake_keyboard = {};
  // Whether the keys of the line that is being typed are known, so that they can be used again.
  std::function<bool()> can_retype = {};
};

// What differs between standing in front of one command and in front of a shell: whose line is
// being edited, and what becomes of it.
class LineHandler {
 public:
  explicit LineHandler(Parts& parts) : parts_(parts) {}
  LineHandler(const LineHandler&) = delete;
  LineHandler& operator=(const LineHandler&) = delete;
  virtual ~LineHandler() = default;

  virtual Invocation invocation() = 0;
  // The profile for the next keys. `typing` is the one that has part of a line already, if any.
  virtual Profile& profile(Profile* typing) = 0;
  virtual void submit(Line line) = 0;
  // Writes what the histories still hold.
  virtual void close() = 0;

  // Gets the lines that were typed before hsh started, and returns those to be used as keys.
  virtual std::string take_early_lines(std::string lines) { return lines; }
  // Returns true if a prompt mark moved input between the shell and a program.
  virtual bool take_output(std::string_view output) {
    parts_.output.take(output);
    return false;
  }
  // True while keys must wait, since a prompt is about to decide who gets them.
  virtual bool holds_keys() const { return false; }
  // Returns true if the keys that are held would be in the command's terminal without hsh.
  virtual bool drop_held_lines() { return false; }
  // What comes before anything typed since: a line to edit, and keys that nobody read.
  struct Returned {
    std::string line;
    std::string keys;
    // The line that is being typed is to be made of its keys anew.
    bool retypes = false;
  };
  virtual Returned take_returned() { return {}; }
  // Whether keys that are typed now may mean more at the next prompt, where they are used again.
  virtual bool will_retype() const { return false; }
  // Is asked about keys that follow a row of output, which may be a progress meter and no prompt.
  virtual bool takes_as_typed_ahead(std::string_view /*keys*/) { return false; }
  // Whether the next keys after C-z are for the same command, so that its line can wait for them.
  virtual bool stops_with_command() const { return true; }
  // The user's terminal has closed. Returns true if the command needs a moment before it is told.
  virtual bool puts_off_hang_up() { return false; }
  // Whether the key for this signal is to have its effect now.
  virtual bool allows(int /*signal*/) const { return true; }
  virtual void before_signal_key() {}
  virtual void after_signal_key(int /*signal*/) {}
  virtual void note_keys_passed(std::string_view /*keys*/) {}
  // Whether the line is for a shell, whose own editor would know nothing of VEOL and VEOF.
  virtual bool is_at_shell_prompt() const { return false; }

 protected:
  Parts& parts() const { return parts_; }
  std::unique_ptr<Profile> make_profile(const Options& options, const std::string& name,
                                        history::Location location);
  // Each message is shown once, though several profiles may have cause for it.
  void warn(const std::string& message);

  // Shows what history expansion makes of a line. Returns nullopt if it is not to be run.
  std::optional<std::string> expand(Profile& profile, const std::string& text,
                                    char open_quote = '\0');
  // Puts a line into the history that is not run, as after :p.
  virtual void remember_unrun(Profile& profile, const std::string& text);
  // What is to be stored of a line, if anything, once the filter has seen it.
  std::optional<std::string> entry_for(const Line& line) const;
  // The text that the command gets for a line.
  std::string input_for(const Profile& profile, std::string text) const;
  // Sends a line to the program that `profile` is for.
  void deliver(Profile& profile, Line line, bool may_store = true);

 private:
  Parts& parts_;
  os::DirectoryLookup directories_;
  std::set<std::string> warnings_;
};

// In front of one command.
class CommandHandler final : public LineHandler {
 public:
  explicit CommandHandler(Parts& parts);

  Invocation invocation() override { return {parts().options.command}; }
  Profile& profile(Profile* /*typing*/) override { return *profile_; }
  void submit(Line line) override { deliver(*profile_, std::move(line)); }
  void close() override { profile_->history.close(); }
  std::string take_early_lines(std::string lines) override;

 private:
  std::unique_ptr<Profile> profile_;
};

}  // namespace hsh::wrap
