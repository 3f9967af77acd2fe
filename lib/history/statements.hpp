#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "history/store.hpp"
#include "syntax/language.hpp"
#include "syntax/statement.hpp"

namespace hsh::history {

// How a program has asked for a line.
struct Request {
  // The prompt's last row, without escape sequences. Empty if there is none, or it is not known.
  std::string prompt;
  // Whether the program has printed whole lines since it got the last one.
  bool follows_output = false;
  // Counts all that the program was sent, so that a gap shows a secret or a signal in between.
  std::uint64_t number = 0;
};

// Whether the line for `next` belongs to a statement of `lines` lines that began at `first_prompt`.
// `completeness` is the language's opinion of those lines, and is asked only if the prompt is mute.
bool continues_statement(std::string_view first_prompt, std::size_t lines, const Request& next,
                         const std::function<syntax::Completeness()>& completeness);

// Makes one entry of the lines of a statement. The entry is stored with its first line, and grows.
class StatementJoiner {
 public:
  // `language` returns null if nothing is to be joined.
  StatementJoiner(Store& store, std::function<const syntax::Language*()> language)
      : store_(store), language_(std::move(language)) {}

  // The lines that one for `request` would continue, each with its newline.
  std::string preceding(const Request& request) const;
  // Stores `text` as the start of a statement, or as more of the last one.
  void add(std::string_view text, const Request& request);

  // The parts of add(), for a caller that stores a first line by itself.
  bool continues(const Request& request) const;
  void begin(std::string_view text, const Request& request);
  void extend(std::string_view text, const Request& request);

 private:
  Store& store_;
  std::function<const syntax::Language*()> language_;
  std::string first_prompt_;
  // With the blank lines at its end, which the entry has not. Empty between statements.
  std::string text_;
  std::uint64_t last_number_ = 0;
};

}  // namespace hsh::history
