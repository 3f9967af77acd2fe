#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace hsh {

// The lines that a user has entered, in memory or in a file that several processes may share.
class History {
 public:
  // Is told once of each cause of trouble with the file, after which the history goes on in memory.
  // If it is empty, the message goes to standard error.
  using Warn = std::function<void(const std::string& message)>;

  struct Expansion {
    enum class Kind { unchanged, expanded, print_only, error };
    Kind kind = Kind::unchanged;
    // The line, or the error's message.
    std::string text;
  };

  // In memory.
  History();
  static History in_file(const std::string& path, Warn warn = {});
  // In the file that `hsh NAME` uses.
  static History of_program(std::string_view name, Warn warn = {});

  History(History&& other) noexcept;
  History& operator=(History&& other) noexcept;
  // Trims the file, if it is past the limit.
  ~History();

  // Stores a line at once, unless it is empty or repeats the one before.
  void add(std::string_view line);
  // Deletes every entry with this text. False if the file cannot be changed.
  bool forget(std::string_view text);
  // Keeps only the newest entries. At first there is no limit.
  void set_limit(std::size_t entries);

  // Oldest first. `visit` must not use this history.
  void for_each(const std::function<void(std::string_view entry)>& visit) const;
  // The newest entry that contains `text`.
  std::optional<std::string> find(std::string_view text) const;
  // Expands !! and the like by bash's rules, as hsh-history(7) describes.
  Expansion expand(std::string_view line);

 private:
  friend class Editor;
  struct State;
  explicit History(std::shared_ptr<State> state);

  std::shared_ptr<State> state_;
};

}  // namespace hsh
