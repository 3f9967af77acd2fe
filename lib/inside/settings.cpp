#include "inside/settings.hpp"

#include <charconv>

#include "base/strings.hpp"

namespace hsh::inside {
namespace {

template <typename MaybeConst, typename Visit>
void for_each_setting(MaybeConst& settings, Visit visit) {
  visit("name", settings.name);
  visit("language", settings.language);
  visit("history", settings.location.path);
  visit("import-from", settings.location.import_from);
  visit("make-directories", settings.location.make_directories);
  visit("limit", settings.limit);
  visit("read-only", settings.read_only);
  visit("duplicates", settings.duplicates);
  visit("never-store", settings.never_store);
}

std::string encoded(const std::string& text) {
  return replaced(replaced(text, "%", "%25"), "\n", "%0A");
}

std::string encoded(auto number) { return std::to_string(static_cast<std::size_t>(number)); }

void decode_into(std::string& text, std::string_view value) {
  text = replaced(replaced(value, "%0A", "\n"), "%25", "%");
}

template <typename Number>
void decode_into(Number& number, std::string_view value) {
  if (std::size_t read = 0; std::from_chars(value.begin(), value.end(), read).ec == std::errc()) {
    number = static_cast<Number>(read);
  }
}

}  // namespace

std::string Settings::encode() const {
  std::string text;
  for_each_setting(*this, [&](const std::string& key, const auto& value) {
    text += key + '=' + encoded(value) + '\n';
  });
  return text;
}

Settings Settings::decode(std::string_view text) {
  Settings settings;
  for (const std::string& line : split(text, "\n")) {
    for_each_setting(settings, [&](const std::string& key, auto& value) {
      if (line.starts_with(key + '=')) {
        decode_into(value, std::string_view(line).substr(key.size() + 1));
      }
    });
  }
  return settings;
}

}  // namespace hsh::inside
