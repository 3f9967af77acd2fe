#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <hsh/history.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hsh {

// How the line stands after some keys. Unless it is `editing`, further keys wait for the next line.
enum class Outcome { editing, accepted, end_of_input, interrupted };

struct Completion {
  std::string word;
  // Shown beside the word in the menu, as text.
  std::string description;
};

// The bytes of the text from `begin` up to `end`, and their face as hsh-inputrc(5) writes one, such
// as "bold red".
struct Highlight {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string face;
};

// The line editor. It is fed keys, and neither reads nor writes a terminal; hsh::Terminal does.
class Editor {
 public:
  // Gets the word that ends at the cursor, and the line before that word. Of the words that it
  // returns, those that start with `word` are offered.
  using Completer =
      std::function<std::vector<std::string>(std::string_view word, std::string_view before)>;
  using DescribingCompleter =
      std::function<std::vector<Completion>(std::string_view word, std::string_view before)>;
  // These three get all of the text, often and never for a secret. They must not block.
  using Highlighter = std::function<std::vector<Highlight>(std::string_view text)>;
  using Validator = std::function<bool(std::string_view text)>;
  using Hinter = std::function<std::string(std::string_view text)>;
  using Command = std::function<void(Editor& editor)>;

  // `application` is what `$if` tests in an inputrc. Text is in the encoding of the C locale as it
  // is now, so call setlocale(3) first.
  explicit Editor(std::string application);
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor();

  // The editor shares it from now on, and adds nothing to it.
  void set_history(History& history);
  void set_completer(Completer completer);
  // In place of set_completer.
  void set_describing_completer(DescribingCompleter completer);
  // One of hsh-language(5), or "none". It gives colours, and says for `set whole-statements on`
  // where a statement ends. Throws std::invalid_argument if there is no such language.
  void set_language(std::string_view name);
  // Takes the place of the language's colours. Where highlights overlap, the one that starts first
  // wins. One with an unknown face is left out.
  void set_highlighter(Highlighter highlighter);
  // While it returns false, Enter adds a line to the text and does not accept it.
  void set_validator(Validator validator);
  // What it returns is suggested after the text. If that is empty, the history suggests.
  void set_hinter(Hinter hinter);
  // Makes a command that an inputrc can bind.
  void add_command(std::string name, Command command);
  // Applies lines in the syntax of hsh-inputrc(5), and returns a message for each mistake. The
  // user's own inputrc is read when the first line begins, and so has the last word.
  std::vector<std::string> configure(std::string_view inputrc);

  // Keys that were left from the last line are used, and may end this one too.
  Outcome begin_line(std::string prompt = {}, std::string_view initial = {});
  Outcome feed(std::string_view keys);
  // How long to wait for a key before calling time_out. With nullopt, wait for ever.
  std::optional<std::chrono::milliseconds> timeout() const;
  Outcome time_out();

  const std::string& text() const;
  // The cursor's offset in bytes.
  std::size_t point() const;
  // The user can undo this.
  void replace_line(std::string_view text, std::size_t point);

 private:
  friend class Terminal;
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace hsh
