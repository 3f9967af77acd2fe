// Cuts shell text into tokens. ShellGrammar says what the words stand for.

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "syntax/bytes.hpp"
#include "syntax/shell.hpp"
#include "syntax/shell_grammar.hpp"

namespace hsh::syntax {
namespace {

constexpr ByteSet metacharacters(" \t\n;&|()<>");
constexpr ByteSet ends_literal(" \t\n;&|()<>'\"`$\\");
constexpr ByteSet ends_quoted_text("\"`$\\");
constexpr ByteSet ends_ansi_text("'\\");
constexpr ByteSet ends_parameter_text("}'\"`$\\");
constexpr ByteSet ends_arithmetic_text("()'\"`$\\");
constexpr ByteSet ends_backquoted_comment("\n`");
constexpr ByteSet escaped_in_quotes("\"`$\\\n");
constexpr ByteSet special_parameters("0123456789@*#?-$!");

// Longer operators come first, so that the first match is the longest.
constexpr std::array<std::string_view, 12> redirections{"<<<", "<<-", "&>>", "<<", ">>", "<&",
                                                        ">&",  "<>",  ">|",  "&>", "<",  ">"};
constexpr std::array<std::string_view, 10> separators{";;&", ";;", ";&", "&&", "||",
                                                      "|&",  "&|", ";",  "&",  "|"};

std::string_view first_of(std::span<const std::string_view> operators, std::string_view text) {
  const auto found = std::ranges::find_if(
      operators, [&](std::string_view each) { return text.starts_with(each); });
  return found == operators.end() ? std::string_view() : *found;
}

class ShellLexer {
 public:
  ShellLexer(std::string_view text, ShellOptions options) : text_(text), options_(options) {}

  Lexed run() && {
    contexts_.emplace_back();
    while (at_ < text_.size()) {
      switch (top().mode) {
        case Mode::commands:
          read_commands();
          break;
        case Mode::double_quotes:
          read_double_quoted();
          break;
        case Mode::parameter:
          read_parameter();
          break;
        case Mode::arithmetic:
          read_arithmetic();
          break;
      }
    }
    list_unclosed();
    return std::move(lexed_);
  }

 private:
  enum class Mode : std::uint8_t { commands, double_quotes, parameter, arithmetic };

  // The whole text, or something that nests in it.
  struct Context {
    Mode mode = Mode::commands;
    Unclosed opener{};
    // The role of the word being read, and none between words.
    Role role = Role::none;
    // Whether double quotes are around a ${...}, which makes a single quote ordinary.
    bool is_quoted = false;
    std::size_t parentheses = 0;
    ShellGrammar grammar{};
  };

  struct HereDocument {
    // The index of its << token.
    std::size_t token;
    std::string delimiter{};
    bool has_delimiter = false;
  };

  Context& top() { return contexts_.back(); }
  std::string_view rest() const { return text_.substr(at_); }
  bool in_backquotes() { return contexts_.size() > 1 && text_[top().opener.begin] == '`'; }

  void emit(TokenKind kind, std::size_t end) {
    assert(end >= at_ && end <= text_.size());
    if (end > at_) {
      const bool starts_word = std::exchange(starts_word_, false);
      lexed_.tokens.push_back({kind, top().role, starts_word, depth_, at_, end});
      at_ = end;
    }
  }

  void push(Mode mode, std::size_t size, bool only_arguments = false) {
    const bool is_string = mode == Mode::double_quotes;
    const Context context{
        .mode = mode,
        .opener = {is_string ? Unclosed::Kind::string : Unclosed::Kind::bracket, at_, at_ + size},
        .role = mode == Mode::commands ? Role::none : top().role,
        .is_quoted = is_string || (mode == Mode::parameter && top().is_quoted),
        .grammar = ShellGrammar(only_arguments)};
    emit(is_string ? TokenKind::quote : TokenKind::open, at_ + size);
    depth_ += is_string ? 0 : 1;
    contexts_.push_back(context);
  }

  void pop(std::size_t size) {
    assert(contexts_.size() > 1);
    const bool is_string = top().mode == Mode::double_quotes;
    std::vector<Unclosed> cut_short;
    top().grammar.list_unclosed(cut_short);
    lexed_.is_doubtful = lexed_.is_doubtful || top().grammar.met_error() || !cut_short.empty();
    contexts_.pop_back();
    depth_ -= is_string ? 0 : 1;
    emit(is_string ? TokenKind::quote : TokenKind::close, at_ + size);
  }

  void read_commands() {
    const char byte = text_[at_];
    const bool in_word = top().role != Role::none;
    if (byte == '`' && in_backquotes()) {
      end_word();
      pop(1);
    } else if (in_word && byte == '(' &&
               (top().role == Role::assignment || !rest().starts_with("()")) &&
               top().role != Role::reserved) {
      push(Mode::commands, 1, true);  // name=(...), or a pattern such as @(a|b).
    } else if (rest().starts_with("<(") || rest().starts_with(">(")) {
      start_word({}, false);
      push(Mode::commands, 2);
    } else if (metacharacters.has(byte)) {
      end_word();
      read_metacharacter();
    } else if (in_word) {
      read_word_part();
    } else if (byte == '#' && options_.comments) {
      emit(TokenKind::comment,
           in_backquotes() ? ends_backquoted_comment.find(text_, at_) : line_end(text_, at_));
    } else if (rest().starts_with("\\\n")) {
      emit(TokenKind::space, at_ + 2);
    } else if (!read_redirection()) {
      const std::size_t end = ends_literal.find(text_, at_);
      start_word(text_.substr(at_, end - at_), end == text_.size() ||
                                                   metacharacters.has(text_[end]) ||
                                                   (text_[end] == '`' && in_backquotes()));
      read_word_part();
    }
  }

  void start_word(std::string_view literal, bool is_whole) {
    if (top().role == Role::none) {
      top().role = top().grammar.word(literal, is_whole, at_);
      starts_word_ = true;
    }
  }

  void end_word() {
    if (std::exchange(top().role, Role::none) != Role::target || documents_.empty() ||
        documents_.back().has_delimiter) {
      return;
    }
    HereDocument& document = documents_.back();
    document.has_delimiter = true;
    for (const Token& token : std::span(lexed_.tokens).subspan(document.token + 1)) {
      if (token.kind != TokenKind::space) {
        document.delimiter += unquoted(token, text_);
      }
    }
  }

  void read_word_part() {
    if (!read_quote_or_expansion()) {
      emit(top().role == Role::reserved ? TokenKind::keyword : TokenKind::word,
           ends_literal.find(text_, at_ + 1));
    }
  }

  void read_metacharacter() {
    ShellGrammar& grammar = top().grammar;
    const char byte = text_[at_];
    if (blanks.has(byte)) {
      emit(TokenKind::space, blanks.skip(text_, at_));
    } else if (byte == '\n') {
      grammar.separator("\n", at_);
      emit(TokenKind::newline, at_ + 1);
      read_here_documents();
    } else if (rest().starts_with("((") && grammar.allows_arithmetic()) {
      grammar.arithmetic_command();
      push(Mode::arithmetic, 2);
    } else if (rest().starts_with("()")) {
      grammar.function_parentheses(at_);
      emit(TokenKind::punctuation, at_ + 2);
    } else if (byte == '(') {
      grammar.open_parenthesis(at_);
      emit(TokenKind::punctuation, at_ + 1);
    } else if (byte == ')') {
      read_closing_parenthesis();
    } else if (!read_redirection()) {
      const std::string_view separator = first_of(separators, rest());
      grammar.separator(separator, at_);
      emit(TokenKind::punctuation, at_ + std::max<std::size_t>(separator.size(), 1));
    }
  }

  void read_closing_parenthesis() {
    if (top().grammar.close_parenthesis()) {
      emit(TokenKind::punctuation, at_ + 1);
    } else if (contexts_.size() > 1 && !in_backquotes()) {
      pop(1);
    } else {
      lexed_.is_doubtful = true;
      emit(TokenKind::punctuation, at_ + 1);
    }
  }

  // Takes the operator with any file descriptor before it, as in 2>&. False if there is none.
  bool read_redirection() {
    const std::size_t start = digits.skip(text_, at_);
    const std::string_view name = first_of(redirections, text_.substr(start));
    if (name.empty() || top().grammar.in_conditional() || (start > at_ && name.front() == '&')) {
      return false;
    }
    top().grammar.redirection();
    emit(TokenKind::redirection, start + name.size());
    if (starts_here_document(lexed_.tokens.back(), text_)) {
      documents_.push_back({lexed_.tokens.size() - 1});
    }
    return true;
  }

  void read_here_documents() {
    for (const HereDocument& document : std::exchange(documents_, {})) {
      if (document.has_delimiter && !read_here_document(document)) {
        leave_unclosed(document);
      }
    }
  }

  // Returns false if the text ends before the delimiter.
  bool read_here_document(const HereDocument& document) {
    const bool strips_tabs = lexed_.tokens[document.token].in(text_).ends_with('-');
    for (std::size_t start = at_; start <= text_.size();) {
      const std::size_t end = line_end(text_, start);
      std::string_view line = text_.substr(start, end - start);
      line.remove_prefix(strips_tabs ? std::min(line.find_first_not_of('\t'), line.size()) : 0);
      if (line == document.delimiter) {
        emit(TokenKind::here_document, std::min(end + 1, text_.size()));
        return true;
      }
      start = end + 1;
    }
    emit(TokenKind::here_document, text_.size());
    return false;
  }

  void leave_unclosed(const HereDocument& document) {
    const Token& token = lexed_.tokens[document.token];
    lexed_.unclosed.push_back({Unclosed::Kind::here_document, token.begin, token.end});
  }

  void read_double_quoted() {
    if (text_[at_] == '"') {
      pop(1);
    } else if (!read_quote_or_expansion()) {
      emit(TokenKind::string, ends_quoted_text.find(text_, at_ + 1));
    }
  }

  void read_parameter() {
    if (text_[at_] == '}') {
      pop(1);
    } else if (!read_quote_or_expansion()) {
      emit(TokenKind::variable, ends_parameter_text.find(text_, at_ + 1));
    }
  }

  void read_arithmetic() {
    const char byte = text_[at_];
    if (byte == '(' || (byte == ')' && top().parentheses > 0)) {
      top().parentheses = byte == '(' ? top().parentheses + 1 : top().parentheses - 1;
      emit(TokenKind::punctuation, at_ + 1);
    } else if (rest().starts_with("))")) {
      pop(2);
    } else if (byte == ')') {
      // It was a subshell after all, as in $((a) | b).
      top().mode = Mode::commands;
      top().role = Role::none;
      emit(TokenKind::punctuation, at_ + 1);
    } else if (!read_quote_or_expansion()) {
      emit(TokenKind::word, ends_arithmetic_text.find(text_, at_ + 1));
    }
  }

  // Returns false if the next byte is an ordinary one here.
  bool read_quote_or_expansion() {
    const char byte = text_[at_];
    if (byte == '\\') {
      return read_escape();
    }
    if (byte == '$') {
      return read_dollar();
    }
    if (byte == '`') {
      push(Mode::commands, 1);
    } else if (byte == '"') {
      push(Mode::double_quotes, 1);
    } else if (byte == '\'' && !top().is_quoted) {
      read_single_quoted(1);
    } else {
      return false;
    }
    return true;
  }

  bool read_escape() {
    if (at_ + 1 == text_.size()) {
      lexed_.unclosed.push_back({Unclosed::Kind::continuation, at_, at_ + 1});
    } else if (top().mode == Mode::double_quotes && !escaped_in_quotes.has(text_[at_ + 1])) {
      return false;
    }
    emit(TokenKind::escape, character_end(text_, at_ + 1));
    return true;
  }

  bool read_dollar() {
    const char next = at_ + 1 < text_.size() ? text_[at_ + 1] : ' ';
    if (rest().starts_with("$((")) {
      push(Mode::arithmetic, 3);
    } else if (next == '(' || next == '{') {
      push(next == '(' ? Mode::commands : Mode::parameter, 2);
    } else if (next == '\'' && !top().is_quoted) {
      read_single_quoted(2);
    } else if (special_parameters.has(next)) {
      emit(TokenKind::variable, at_ + 2);
    } else if (name_bytes.has(next)) {
      emit(TokenKind::variable, name_bytes.skip(text_, at_ + 1));
    } else {
      return false;
    }
    return true;
  }

  // '...', or with an opener of two bytes $'...', which has escapes.
  void read_single_quoted(std::size_t opener_size) {
    const Unclosed opener{Unclosed::Kind::string, at_, at_ + opener_size};
    emit(TokenKind::quote, opener.end);
    while (at_ < text_.size() && text_[at_] != '\'') {
      if (opener_size == 1) {
        emit(TokenKind::string, std::min(text_.find('\'', at_), text_.size()));
      } else if (text_[at_] == '\\') {
        emit(TokenKind::escape, character_end(text_, at_ + 1));
      } else {
        emit(TokenKind::string, ends_ansi_text.find(text_, at_));
      }
    }
    if (at_ < text_.size()) {
      emit(TokenKind::quote, at_ + 1);
    } else {
      lexed_.unclosed.push_back(opener);
    }
  }

  void list_unclosed() {
    end_word();
    for (const HereDocument& document : documents_) {
      if (document.has_delimiter) {
        leave_unclosed(document);
      }
    }
    for (const Context& context : contexts_) {
      if (&context != &contexts_.front()) {
        lexed_.unclosed.push_back(context.opener);
      }
      context.grammar.list_unclosed(lexed_.unclosed);
      lexed_.is_doubtful = lexed_.is_doubtful || context.grammar.met_error();
    }
    std::ranges::stable_sort(lexed_.unclosed, {}, &Unclosed::begin);
  }

  std::string_view text_;
  ShellOptions options_;
  std::size_t at_ = 0;
  std::uint32_t depth_ = 0;
  bool starts_word_ = false;
  std::vector<Context> contexts_;
  // The here-documents whose lines start after the next newline.
  std::vector<HereDocument> documents_;
  Lexed lexed_;
};

}  // namespace

Lexed lex_shell(std::string_view text, ShellOptions options) {
  return ShellLexer(text, options).run();
}

}  // namespace hsh::syntax
