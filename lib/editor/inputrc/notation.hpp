#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// How keys are written in an inputrc.
namespace hsh::editor::inputrc {

// What a key with Meta stands for.
enum class Meta { escape_first, eighth_bit };

// The bytes that text with escapes such as \C-a, \M-b and \033 stands for.
std::string unescape(std::string_view text, Meta meta = Meta::escape_first);
// The reverse, in plain ASCII.
std::string escape(std::string_view bytes);

// A shell command keeps its backslashes, except before the quote around it or another backslash.
std::string unquote_command(std::string_view text, char quote);
std::string quote_command(std::string_view command);

// Where the quote at the start of `text` is closed. A backslash protects the next character.
std::optional<std::size_t> closing_quote(std::string_view text);

struct NamedKey {
  std::string bytes;
  // False if the name is unknown, and so stands for its first letter.
  bool is_known = true;
};
// For a name such as Meta-Control-h or TAB.
NamedKey named_key(std::string_view name, Meta meta = Meta::escape_first);

}  // namespace hsh::editor::inputrc
