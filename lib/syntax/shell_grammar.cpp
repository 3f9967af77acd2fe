#include "syntax/shell_grammar.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "base/strings.hpp"
#include "syntax/bytes.hpp"

namespace hsh::syntax {
namespace {

// NAME=, NAME+= or NAME[...]=. A subscript with an expansion in it is taken to have its = too.
bool starts_assignment(std::string_view literal, bool is_whole) {
  const std::size_t name = name_bytes.skip(literal, 0);
  if (name == 0 || digits.has(literal.front())) {
    return false;
  }
  std::string_view rest = literal.substr(name);
  if (rest.starts_with('[')) {
    const std::size_t bracket = rest.find(']');
    if (bracket == std::string_view::npos) {
      return !is_whole;
    }
    rest.remove_prefix(bracket + 1);
  }
  return rest.starts_with('=') || rest.starts_with("+=");
}

}  // namespace

Role ShellGrammar::word(std::string_view literal, bool is_whole, std::size_t at) {
  awaited_operand_.reset();
  if (std::exchange(awaits_target_, false)) {
    return Role::target;
  }
  const std::string_view whole = is_whole ? literal : std::string_view();
  switch (expects_) {
    case Expects::command:
    case Expects::command_name:
      return command_word(literal, is_whole, at);
    case Expects::function_name:
      return expect(Expects::command, Role::argument);
    case Expects::loop_variable:
      return expect(Expects::loop_in, Role::argument);
    case Expects::loop_in:
    case Expects::loop_do:
      if (whole == "in") {
        return expect(Expects::loop_words, Role::reserved);
      }
      if (whole != "do") {
        // zsh's short loops, and bash's with braces, have no `done`.
        close(Block::loop);
      }
      expects_ = Expects::command;
      return command_word(literal, is_whole, at);
    case Expects::case_subject:
      return expect(Expects::case_in, Role::argument);
    case Expects::case_in:
      met_error_ = met_error_ || whole != "in";
      return expect(Expects::pattern, whole == "in" ? Role::reserved : Role::argument);
    case Expects::pattern:
      if (whole == "esac") {
        close(Block::case_esac);
        return expect(Expects::command, Role::reserved);
      }
      return expect(Expects::more_pattern, Role::argument);
    case Expects::condition:
      if (whole == "]]") {
        close(Block::conditional);
        return expect(Expects::command, Role::reserved);
      }
      return Role::argument;
    default:
      return Role::argument;
  }
}

Role ShellGrammar::command_word(std::string_view literal, bool is_whole, std::size_t at) {
  if (at_command() && is_whole && reserved_word(literal, at)) {
    return Role::reserved;
  }
  if (starts_assignment(literal, is_whole)) {
    return expect(Expects::command_name, Role::assignment);
  }
  if (literal.starts_with('-')) {
    // As in `time -p ls` and `command -v ls`.
    return expect(Expects::command_name, Role::argument);
  }
  const bool runs_next = is_whole && is_one_of(literal, {"builtin", "command", "exec", "nohup"});
  return expect(runs_next ? Expects::command_name : Expects::argument, Role::command);
}

bool ShellGrammar::reserved_word(std::string_view word, std::size_t at) {
  const auto open = [&](Block block, Expects next) {
    blocks_.push_back({block, {Unclosed::Kind::block, at, at + word.size()}});
    expects_ = next;
  };
  if (word == "if") {
    open(Block::if_fi, Expects::command);
  } else if (word == "while" || word == "until") {
    open(Block::loop, Expects::command);
  } else if (word == "for" || word == "select") {
    open(Block::loop, Expects::loop_variable);
  } else if (word == "case") {
    open(Block::case_esac, Expects::case_subject);
  } else if (word == "{") {
    open(Block::braces, Expects::command);
  } else if (word == "[[") {
    open(Block::conditional, Expects::condition);
  } else if (word == "fi") {
    close(Block::if_fi);
  } else if (word == "done") {
    close(Block::loop);
  } else if (word == "esac") {
    close(Block::case_esac);
  } else if (word == "}") {
    close(Block::braces);
  } else if (word == "function") {
    expects_ = Expects::function_name;
  } else if (is_one_of(word, {"then", "elif", "else", "do"})) {
    met_error_ = met_error_ || !is_in(word == "do" ? Block::loop : Block::if_fi);
  } else {
    return is_one_of(word, {"!", "time", "coproc"});
  }
  return true;
}

void ShellGrammar::separator(std::string_view text, std::size_t at) {
  met_error_ = std::exchange(awaits_target_, false) || met_error_;
  switch (expects_) {
    case Expects::element:
    case Expects::condition:
    case Expects::case_in:
    case Expects::pattern:
    case Expects::more_pattern:
      return;
    case Expects::loop_in:
    case Expects::loop_words:
    case Expects::loop_do:
      expects_ = Expects::loop_do;
      return;
    default:
      break;
  }
  if (text != "\n") {
    met_error_ = met_error_ || awaited_operand_.has_value();
    awaited_operand_.reset();
  }
  if (is_one_of(text, {"|", "||", "|&", "&&"})) {
    awaited_operand_ = {Unclosed::Kind::operand, at, at + text.size()};
  }
  const bool ends_arm = text.size() > 1 && text.front() == ';';
  met_error_ = met_error_ || (ends_arm && !is_in(Block::case_esac));
  expects_ = ends_arm && is_in(Block::case_esac) ? Expects::pattern : Expects::command;
}

void ShellGrammar::open_parenthesis(std::size_t at) {
  awaited_operand_.reset();
  if (expects_ == Expects::pattern) {
    expects_ = Expects::more_pattern;
  } else if (!in_conditional()) {
    blocks_.push_back({Block::subshell, {Unclosed::Kind::block, at, at + 1}});
    if (expects_ != Expects::element) {
      met_error_ = met_error_ || !at_command();
      expects_ = Expects::command;
    }
  }
}

bool ShellGrammar::close_parenthesis() {
  if (expects_ == Expects::more_pattern) {
    expects_ = Expects::command;
  } else if (is_in(Block::subshell)) {
    blocks_.pop_back();
    expects_ = expects_ == Expects::element ? Expects::element : Expects::command;
  } else {
    return in_conditional();
  }
  return true;
}

void ShellGrammar::function_parentheses(std::size_t at) {
  if (expects_ == Expects::argument || at_command()) {
    awaited_operand_ = {Unclosed::Kind::operand, at, at + 2};
    expects_ = Expects::command;
  }
}

void ShellGrammar::arithmetic_command() {
  awaited_operand_.reset();
  expects_ = expects_ == Expects::loop_variable ? Expects::loop_do : Expects::command;
}

void ShellGrammar::list_unclosed(std::vector<Unclosed>& unclosed) const {
  for (const OpenBlock& each : blocks_) {
    unclosed.push_back(each.opener);
  }
  if (awaited_operand_) {
    unclosed.push_back(*awaited_operand_);
  }
}

Role ShellGrammar::expect(Expects next, Role role) {
  expects_ = next;
  return role;
}

void ShellGrammar::close(Block block) {
  if (is_in(block)) {
    blocks_.pop_back();
  } else {
    met_error_ = true;
  }
}

}  // namespace hsh::syntax
