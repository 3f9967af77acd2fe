#include "history/json.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/charset.hpp"

namespace hsh::history {
namespace {

constexpr char32_t byte_surrogates = 0xdc00;
constexpr std::string_view json_escaped = "\"\\\b\f\n\r\t/";
constexpr std::string_view json_letters = "\"\\bfnrt/";

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (std::size_t at = 0; at < text.size();) {
    const Character character = Charset::utf8().decode(text, at);
    // C1 controls too are commands to a terminal.
    const bool is_control =
        character.code < ' ' || (character.code >= 0x7f && character.code < 0xa0);
    if (const std::size_t index = json_escaped.find(text[at]); index < json_escaped.size() - 1) {
      json.append("\\").append(1, json_letters[index]);
    } else if (!character.valid || is_control) {
      const char32_t code = character.valid ? character.code : byte_surrogates + character.code;
      json += "\\u";
      for (int shift = 12; shift >= 0; shift -= 4) {
        json += "0123456789abcdef"[(code >> shift) & 15];
      }
    } else {
      json += text.substr(at, character.size);
    }
    at += character.size;
  }
  return json + '"';
}

template <typename Number>
std::string json_number(std::optional<Number> number) {
  return number ? std::to_string(*number) : "null";
}

class JsonReader {
 public:
  explicit JsonReader(std::string_view text) : rest_(text) {}

  bool take(std::string_view token) {
    skip_blanks();
    const bool is_next = rest_.starts_with(token);
    rest_.remove_prefix(is_next ? token.size() : 0);
    return is_next;
  }
  bool is_at_end() { return take("") && rest_.empty(); }

  std::optional<std::string> string() {
    std::string text;
    for (bool is_good = take("\""); is_good; is_good = append_escape(text)) {
      const std::size_t end = rest_.find_first_of("\"\\");
      if (end == std::string_view::npos) {
        break;
      }
      text += rest_.substr(0, end);
      const bool is_last = rest_[end] == '"';
      rest_.remove_prefix(end + 1);
      if (is_last) {
        return text;
      }
    }
    return std::nullopt;
  }

  // A fraction is dropped.
  std::optional<std::int64_t> number() {
    skip_blanks();
    std::int64_t number = 0;
    if (std::from_chars(rest_.data(), rest_.data() + rest_.size(), number).ec != std::errc()) {
      return std::nullopt;
    }
    rest_.remove_prefix(std::min(rest_.find_first_not_of("-.0123456789"), rest_.size()));
    return number;
  }

 private:
  void skip_blanks() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r"), rest_.size()));
  }

  // Takes the uXXXX after a backslash.
  std::optional<char32_t> take_unit() {
    std::uint16_t unit = 0;
    if (rest_.size() < 5 || rest_[0] != 'u' ||
        std::from_chars(&rest_[1], rest_.data() + 5, unit, 16).ptr != rest_.data() + 5) {
      return std::nullopt;
    }
    rest_.remove_prefix(5);
    return unit;
  }

  // Takes nothing if another character comes next.
  std::optional<char32_t> take_low_surrogate() {
    if (!rest_.starts_with('\\')) {
      return std::nullopt;
    }
    const std::string_view before = std::exchange(rest_, rest_.substr(1));
    if (const std::optional<char32_t> unit = take_unit(); unit && (*unit & 0xfc00) == 0xdc00) {
      return unit;
    }
    rest_ = before;
    return std::nullopt;
  }

  bool append_escape(std::string& text) {
    if (const std::size_t index =
            rest_.empty() ? std::string_view::npos : json_letters.find(rest_[0]);
        index != std::string_view::npos) {
      text += json_escaped[index];
      rest_.remove_prefix(1);
      return true;
    }
    const std::optional<char32_t> unit = take_unit();
    char32_t code = unit.value_or(0);
    if (const auto low = (code & 0xfc00) == 0xd800 ? take_low_surrogate() : std::nullopt) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (*low & 0x3ff);
    }
    if (code >= byte_surrogates + 0x80 && code <= byte_surrogates + 0xff) {
      text += static_cast<char>(code - byte_surrogates);
    } else {
      text += Charset::utf8().encode(code >= 0xd800 && code < 0xe000 ? 0xfffd : code);
    }
    return unit.has_value();
  }

  std::string_view rest_;
};

// A number that is out of range stays unknown, as atuin's -1 is meant to.
void set_number(Entry& entry, std::string_view key, std::int64_t number) {
  constexpr std::int64_t most_milliseconds = 9'999'999'999;
  constexpr std::int64_t highest_status = 999;
  if (key == "time" && is_valid_time(number)) {
    entry.time = number;
  } else if (key == "milliseconds" && number >= 0 && number <= most_milliseconds) {
    entry.context.milliseconds = number;
  } else if (key == "status" && number >= 0 && number <= highest_status) {
    entry.context.status = static_cast<int>(number);
  }
}

void set_text(Entry& entry, std::string_view key, std::string text) {
  if (key == "text") {
    entry.text = std::move(text);
  } else if (key == "program") {
    entry.program = std::move(text);
  } else if (key == "directory") {
    entry.context.directory = std::move(text);
  }
}

}  // namespace

std::string to_json(const Entry& entry) {
  const Context& context = entry.context;
  return R"({"program":)" + json_string(entry.program) + R"(,"text":)" + json_string(entry.text) +
         R"(,"time":)" + json_number(entry.time != 0 ? std::optional(entry.time) : std::nullopt) +
         R"(,"directory":)" +
         (context.directory.empty() ? "null" : json_string(context.directory)) + R"(,"status":)" +
         json_number(context.status) + R"(,"milliseconds":)" + json_number(context.milliseconds) +
         "}";
}

std::optional<Entry> from_json(std::string_view line) {
  JsonReader reader(line);
  Entry entry;
  bool has_text = false;
  for (bool has_more = reader.take("{"); has_more; has_more = reader.take(",")) {
    const std::optional<std::string> key = reader.string();
    if (!key || !reader.take(":")) {
      return std::nullopt;
    }
    if (const std::optional<std::int64_t> number = reader.number()) {
      set_number(entry, *key, *number);
    } else if (!reader.take("null") && !reader.take("true") && !reader.take("false")) {
      std::optional<std::string> text = reader.string();
      if (!text) {
        return std::nullopt;
      }
      has_text = has_text || key == "text";
      set_text(entry, *key, std::move(*text));
    }
  }
  return has_text && reader.take("}") && reader.is_at_end() ? std::optional(std::move(entry))
                                                            : std::nullopt;
}

}  // namespace hsh::history
