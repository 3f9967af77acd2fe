#include "shell/report.hpp"

#include <charconv>
#include <utility>

#include "base/strings.hpp"

namespace hsh::shell {
namespace {

std::optional<std::string_view> after_key(std::string_view field, std::string_view key) {
  const bool matches = field.starts_with(key) && field.substr(key.size()).starts_with(' ');
  return matches ? std::optional(field.substr(key.size() + 1)) : std::nullopt;
}

std::vector<std::string> all_after_key(const std::vector<std::string>& fields,
                                       std::string_view key) {
  std::vector<std::string> found;
  for (const std::string& field : fields) {
    if (const auto value = after_key(field, key)) {
      found.emplace_back(*value);
    }
  }
  return found;
}

}  // namespace

std::optional<std::string_view> Report::find(std::string_view key) const {
  for (const std::string& field : fields_) {
    if (const auto value = after_key(field, key)) {
      return value;
    }
  }
  return std::nullopt;
}

std::vector<std::string> Report::values(std::string_view key) const {
  return all_after_key(fields_, key);
}

std::vector<std::string> Report::names(const std::string& kind) const {
  return all_after_key(lines_of(value("names")), kind);
}

std::vector<std::string> Report::candidates() const {
  return has("lines") ? lines_of(value("lines")) : values("candidate");
}

bool Report::has_option(const std::string& name) const {
  return find("options").value_or("").find(':' + name + ':') != std::string_view::npos;
}

std::optional<int> Report::status() const {
  const std::string_view text = find("status").value_or("");
  int number = 0;
  const auto error = std::from_chars(text.data(), text.data() + text.size(), number).ec;
  return error == std::errc() ? std::optional(number) : std::nullopt;
}

// What the trap itself prints stands before and after that.
std::string Report::debug_trap() const {
  constexpr std::string_view before = "trap -- '";
  constexpr std::string_view after = "' DEBUG";
  const std::string_view text = find("traps").value_or("");
  const std::size_t start = text.find(before);
  const std::size_t end = text.rfind(after);
  if (start == std::string_view::npos || end == std::string_view::npos ||
      end <= start + before.size()) {
    return "";
  }
  return std::string(text.substr(start, end + after.size() - start));
}

void ReportReader::read(std::string_view bytes) {
  for (std::size_t end = 0; (end = bytes.find('\0')) != std::string_view::npos;) {
    std::string field = std::exchange(field_, {}).append(bytes.substr(0, end));
    bytes.remove_prefix(end + 1);
    if (field == "begin") {
      open_ = {};
    } else if (const auto kind = after_key(field, "end")) {
      whole_[std::string(*kind)] = std::exchange(open_, {});
    } else if (!field.empty()) {
      open_.add(std::move(field));
    }
  }
  field_ += bytes;
}

std::optional<Report> ReportReader::take(const std::string& kind) {
  auto node = whole_.extract(kind);
  return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

std::string as_word(std::string_view text) {
  std::string word = "$'";
  for (const char byte : text) {
    // Octal for all but plain ASCII, so that the shell's locale has no say.
    if (byte < ' ' || byte > '~' || byte == '\\' || byte == '\'' || byte == '!') {
      const auto code = static_cast<unsigned char>(byte);
      word += {'\\', static_cast<char>('0' + code / 64), static_cast<char>('0' + code / 8 % 8),
               static_cast<char>('0' + code % 8)};
    } else {
      word += byte;
    }
  }
  return word + '\'';
}

}  // namespace hsh::shell
