#include "syntax/lexer.hpp"

#include <cassert>
#include <optional>
#include <utility>

#include "syntax/shell.hpp"

namespace hsh::syntax {
namespace {

constexpr ByteSet spaces(" \t\r\f\v");

// The lexer for a language that a file describes.
class TableLexer {
 public:
  TableLexer(std::string_view text, const Language& language) : text_(text), language_(language) {
    for (const Delimited& kind : language.delimited) {
      may_open_.add(std::string_view(kind.opener).substr(0, 1));
    }
    for (const WordSet* set : {&language.character_prefixes, &language.character_quotes,
                               &language.line_commands, &language.inline_commands}) {
      for (const std::string_view opener : *set) {
        may_open_.add(opener.substr(0, 1));
      }
    }
    for (const auto& block : language.blocks) {
      block_closers_.insert(block.second);
    }
  }

  Lexed run() && {
    while (at_ < text_.size()) {
      const char byte = text_[at_];
      if (byte == '\n') {
        emit(TokenKind::newline, at_ + 1);
      } else if (spaces.has(byte)) {
        emit(TokenKind::space, spaces.skip(text_, at_));
      } else if (may_open_.has(byte) && (read_delimited() || read_character() || read_command())) {
        continue;
      } else if (digits.has(byte)) {
        read_number();
      } else if (is_word_byte(byte)) {
        read_word();
      } else {
        read_punctuation();
      }
    }
    if (last_) {
      lexed_.unclosed.push_back(*last_);
    }
    return std::move(lexed_);
  }

 private:
  bool is_at(std::size_t at, std::string_view bytes) const {
    return text_.substr(at).starts_with(bytes);
  }
  bool is_word_byte(char byte) const {
    return language_.word_bytes.has(byte) || (byte & 0x80) != 0;
  }

  void emit(TokenKind kind, std::size_t end) {
    assert(end >= at_ && end <= text_.size());
    if (end > at_) {
      lexed_.tokens.push_back({kind, Role::none, false, depth_, at_, end});
      at_ = end;
      if (kind != TokenKind::space && kind != TokenKind::comment) {
        previous_ = lexed_.tokens.back();
      }
    }
  }

  bool may_start(const Delimited& kind) const {
    const bool follows_operand =
        previous_.kind != TokenKind::newline && previous_.kind != TokenKind::open &&
        previous_.kind != TokenKind::punctuation && previous_.kind != TokenKind::keyword;
    const bool starts_command = previous_.kind == TokenKind::newline ||
                                previous_.kind == TokenKind::open || previous_.in(text_) == ";";
    return !(kind.at_operand && follows_operand) && (!kind.at_command_start || starts_command) &&
           (!kind.at_word_start || starts_command || previous_.end < at_);
  }

  bool read_delimited() {
    for (const Delimited& kind : language_.delimited) {
      if (is_at(at_, kind.opener) && may_start(kind)) {
        read_delimited(kind);
        return true;
      }
    }
    return false;
  }

  // Where the body that starts at `at` ends: at its closer, or at what cuts it short.
  std::size_t body_end(const Delimited& kind, std::size_t at) {
    for (std::size_t nesting = 0; at < text_.size();) {
      const char byte = text_[at];
      if ((byte == '\n' && !kind.multiline) ||
          (literal_depth_ > 0 && language_.literal_brackets.find(byte) != std::string::npos)) {
        break;
      }
      if (byte == '\\' && kind.escapes) {
        at += 2;
      } else if (!kind.closer.empty() && byte == kind.closer.front() && is_at(at, kind.closer)) {
        lexed_.is_doubtful = lexed_.is_doubtful || (kind.maybe_escapes && text_[at - 1] == '\\');
        if (nesting-- == 0) {
          break;
        }
        at += kind.closer.size();
      } else if (kind.nested && is_at(at, kind.opener)) {
        ++nesting;
        at += kind.opener.size();
      } else {
        ++at;
      }
    }
    return std::min(at, text_.size());
  }

  void read_delimited(const Delimited& kind) {
    const Unclosed opener{kind.is_comment ? Unclosed::Kind::comment : Unclosed::Kind::string, at_,
                          at_ + kind.opener.size()};
    const std::size_t body = body_end(kind, opener.end);
    const bool is_closed = is_at(body, kind.closer);
    const std::size_t end = body + (is_closed ? kind.closer.size() : 0);
    if (kind.is_comment) {
      emit(TokenKind::comment, end);
    } else {
      emit(TokenKind::quote, opener.end);
      emit(TokenKind::string, body);
      emit(TokenKind::quote, end);
    }
    if (is_closed || literal_depth_ > 0) {
      return;
    }
    if (kind.multiline || (end == text_.size() && kind.escapes && text_.ends_with('\\'))) {
      last_ = opener;
    } else {
      lexed_.is_doubtful = true;
    }
  }

  bool read_character() {
    for (const std::string& prefix : language_.character_prefixes) {
      if (is_at(at_, prefix)) {
        emit(TokenKind::escape, character_end(text_, at_ + prefix.size()));
        return true;
      }
    }
    for (const std::string& quote : language_.character_quotes) {
      if (is_at(at_, quote)) {
        const std::size_t start = at_ + quote.size();
        const std::size_t end = character_end(text_, start + (is_at(start, "\\") ? 1 : 0));
        if (is_at(end, quote)) {
          emit(TokenKind::escape, end + quote.size());
          return true;
        }
      }
    }
    return false;
  }

  bool read_command() {
    const auto starts_with_any = [&](const WordSet& prefixes) {
      return std::ranges::any_of(prefixes, [&](const auto& each) { return is_at(at_, each); });
    };
    const bool is_first = previous_.end == 0 || (previous_.kind == TokenKind::newline &&
                                                 lexed_.unclosed.empty() && at_statement_start());
    const bool is_number = at_ + 1 < text_.size() && digits.has(text_[at_ + 1]);
    if (!starts_with_any(language_.inline_commands) &&
        !(is_first && !is_number && starts_with_any(language_.line_commands))) {
      return false;
    }
    emit(TokenKind::meta_command, line_end(text_, at_));
    return true;
  }

  // Whether the line before this one ended in a terminator or was a meta command.
  bool at_statement_start() const {
    const std::vector<Token>& tokens = lexed_.tokens;
    const auto last = std::find_if(tokens.rbegin(), tokens.rend(), [](const Token& token) {
      return token.kind != TokenKind::space && token.kind != TokenKind::newline &&
             token.kind != TokenKind::comment;
    });
    return last == tokens.rend() || last->kind == TokenKind::meta_command ||
           language_.terminators.contains(last->in(text_));
  }

  std::size_t word_end(std::size_t at) const {
    while (at < text_.size() && is_word_byte(text_[at])) {
      ++at;
    }
    return at;
  }

  // A point or an exponent's sign belongs to the number only before a digit: Prolog has `X = 1.`
  void read_number() {
    std::size_t end = word_end(at_);
    while (end + 1 < text_.size() && digits.has(text_[end + 1]) &&
           (text_[end] == '.' ||
            ((text_[end] == '-' || text_[end] == '+') && (text_[end - 1] | 0x20) == 'e'))) {
      end = word_end(end + 1);
    }
    emit(TokenKind::number, end);
  }

  void read_word() {
    const std::size_t end = word_end(at_);
    const std::string word = language_.folded(text_.substr(at_, end - at_));
    const bool is_member = previous_.end == at_ && previous_.in(text_) == ".";
    if (is_member || !language_.keywords.contains(word)) {
      emit(TokenKind::word, end);
      return;
    }
    if (block_closers_.contains(word)) {
      close(word);
    }
    if (const auto block = language_.blocks.find(word); block != language_.blocks.end()) {
      open({Unclosed::Kind::block, at_, end}, block->second);
    }
    emit(TokenKind::keyword, end);
  }

  void read_punctuation() {
    const std::string_view brackets = language_.brackets;
    const std::size_t index = brackets.find(text_[at_]);
    const bool is_literal = language_.literal_brackets.find(text_[at_]) != std::string::npos;
    const bool is_bracket = index != std::string_view::npos && (is_literal || literal_depth_ == 0);
    if (is_bracket && index % 2 == 0) {
      open({Unclosed::Kind::bracket, at_, at_ + 1}, brackets.substr(index + 1, 1));
      emit(TokenKind::open, at_ + 1);
      ++depth_;
      literal_depth_ += is_literal ? 1 : 0;
    } else if (is_bracket && close(brackets.substr(index, 1))) {
      --depth_;
      literal_depth_ -= is_literal && literal_depth_ > 0 ? 1 : 0;
      emit(TokenKind::close, at_ + 1);
    } else {
      std::size_t size = 1;
      for (const std::string& terminator : language_.terminators) {
        size = is_at(at_, terminator) ? std::max(size, terminator.size()) : size;
      }
      emit(TokenKind::punctuation, at_ + size);
    }
  }

  void open(const Unclosed& opener, std::string_view closer) {
    lexed_.unclosed.push_back(opener);
    closers_.push_back(closer);
  }

  bool close(std::string_view closer) {
    if (closers_.empty() || closers_.back() != closer) {
      lexed_.is_doubtful = true;
      return false;
    }
    closers_.pop_back();
    lexed_.unclosed.pop_back();
    return true;
  }

  std::string_view text_;
  const Language& language_;
  // The first bytes of strings, comments, character literals and meta commands.
  ByteSet may_open_;
  std::set<std::string_view> block_closers_;
  std::size_t at_ = 0;
  std::uint32_t depth_ = 0;
  std::size_t literal_depth_ = 0;
  // The last token that is neither space nor comment.
  Token previous_{TokenKind::newline};
  // What closes each of `lexed_.unclosed`.
  std::vector<std::string_view> closers_;
  // The string or comment that the text ends in.
  std::optional<Unclosed> last_;
  Lexed lexed_;
};

}  // namespace

Lexed lex(std::string_view text, const Language& language) {
  if (!language.is_shell) {
    return TableLexer(text, language).run();
  }
  Lexed lexed = lex_shell(text);
  for (Token& token : lexed.tokens) {
    if (token.role == Role::command && token.starts_word &&
        language.keywords.contains(token.in(text))) {
      token.kind = TokenKind::keyword;
    }
  }
  return lexed;
}

}  // namespace hsh::syntax
