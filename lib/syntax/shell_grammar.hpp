#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/token.hpp"

namespace hsh::syntax {

// Follows one list of shell commands word by word: which word is reserved, which is a command's
// name, and which compound commands are open. Each $(...) has a grammar of its own.
class ShellGrammar {
 public:
  // In the parentheses of name=(...) or of a pattern, every word is an argument.
  explicit ShellGrammar(bool only_arguments = false)
      : expects_(only_arguments ? Expects::element : Expects::command) {}

  // Takes the word at `at`. `literal` is its start up to any quote or expansion, or all of it.
  Role word(std::string_view literal, bool is_whole, std::size_t at);
  // Takes a newline, or an operator such as ; | && or ;;.
  void separator(std::string_view text, std::size_t at);
  void redirection() { awaits_target_ = true; }
  void open_parenthesis(std::size_t at);
  // Returns false if the parenthesis is not this list's, and so ends the list.
  bool close_parenthesis();
  // Takes the () of a function's definition, and a whole ((...)).
  void function_parentheses(std::size_t at);
  void arithmetic_command();

  bool allows_arithmetic() const { return at_command() || expects_ == Expects::loop_variable; }
  bool at_command() const { return expects_ == Expects::command; }
  // Inside [[ ]], < and > compare.
  bool in_conditional() const { return expects_ == Expects::condition; }
  bool met_error() const { return met_error_; }
  void list_unclosed(std::vector<Unclosed>& unclosed) const;

 private:
  enum class Expects : std::uint8_t {
    command,
    // After an assignment or a word such as exec, where no word is reserved.
    command_name,
    argument,
    element,
    condition,
    function_name,
    loop_variable,
    loop_in,
    loop_words,
    loop_do,
    case_subject,
    case_in,
    pattern,
    more_pattern,
  };
  enum class Block : std::uint8_t { if_fi, loop, case_esac, braces, subshell, conditional };
  struct OpenBlock {
    Block block;
    Unclosed opener;
  };

  Role command_word(std::string_view literal, bool is_whole, std::size_t at);
  bool reserved_word(std::string_view word, std::size_t at);
  Role expect(Expects next, Role role);
  bool is_in(Block block) const { return !blocks_.empty() && blocks_.back().block == block; }
  void close(Block block);

  Expects expects_;
  bool awaits_target_ = false;
  bool met_error_ = false;
  std::vector<OpenBlock> blocks_;
  std::optional<Unclosed> awaited_operand_;
};

}  // namespace hsh::syntax
