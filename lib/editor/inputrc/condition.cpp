#include "editor/inputrc/condition.hpp"

#include <charconv>
#include <compare>
#include <utility>

#include "base/ascii.hpp"
#include "editor/inputrc/names.hpp"
#include "editor/inputrc/variables.hpp"

namespace hsh::editor::inputrc {
namespace {

// The release of GNU readline whose inputrc this is.
constexpr std::pair<int, int> readline_version{8, 2};

// Splits "OPERATOR VALUE".
std::pair<std::string_view, std::string_view> split_comparison(std::string_view text) {
  text = ascii::trimmed(text);
  const std::size_t end = std::min(text.find_first_not_of("=!<>"), text.size());
  return {text.substr(0, end), ascii::trimmed(text.substr(end))};
}

Condition test_version(std::string_view comparison) {
  const auto [relation, number] = split_comparison(comparison);
  std::pair<int, int> version{0, 0};
  const char* end = number.data() + number.size();
  const auto [dot, error] = std::from_chars(number.data(), end, version.first);
  if (error != std::errc()) {
    return {false, "$if version needs a comparison and a number, as in: version >= 7.0"};
  }
  if (dot != end && *dot == '.') {
    std::from_chars(dot + 1, end, version.second);
  }
  const std::strong_ordering order = readline_version <=> version;
  if (relation == "=" || relation == "==" || relation == "!=") {
    return {std::is_eq(order) == (relation != "!="), {}};
  }
  if (relation == "<" || relation == ">=") {
    return {std::is_lt(order) == (relation == "<"), {}};
  }
  if (relation == ">" || relation == "<=") {
    return {std::is_gt(order) == (relation == ">"), {}};
  }
  return {false, "$if version needs one of = == != < <= > >="};
}

Condition test_variable(const Config& config, const Variable& variable,
                        std::string_view comparison) {
  const auto [relation, value] = split_comparison(comparison);
  if ((relation != "=" && relation != "==" && relation != "!=") || value.empty()) {
    return {false, "$if " + std::string(variable.name) + " needs = or != and a value"};
  }
  return {ascii::same_but_for_case(variable.get(config), value) == (relation != "!="), {}};
}

}  // namespace

Condition test_condition(const Config& config, std::string_view test) {
  const auto starts_with = [&](std::string_view start) {
    return ascii::same_but_for_case(test.substr(0, start.size()), start);
  };
  const std::string_view word = ascii::first_word(test);
  if (word.empty()) {
    return {false, "$if needs a test"};
  }
  if (starts_with("mode=")) {
    const bool is_vi = config.settings.editing_mode == EditingMode::vi;
    if (!starts_with("mode=vi") && !starts_with("mode=emacs")) {
      return {false,
              "the mode must be emacs or vi" + did_you_mean(word.substr(5), {"emacs", "vi"})};
    }
    return {starts_with("mode=vi") == is_vi, {}};
  }
  if (starts_with("term=")) {
    const std::string_view name = config.terminal;
    return {ascii::same_but_for_case(word.substr(5), name) ||
                ascii::same_but_for_case(word.substr(5), name.substr(0, name.find('-'))),
            {}};
  }
  if (ascii::same_but_for_case(test.substr(0, test.find_first_of(" \t=!<>")), "version")) {
    Condition condition = test_version(test.substr(7));
    condition.selects_reader = true;
    return condition;
  }
  if (ascii::same_but_for_case(word, "hsh") || ascii::same_but_for_case(word, config.application)) {
    return {true, {}};
  }
  if (const Variable* variable = find_variable(word)) {
    return test_variable(config, *variable, test.substr(word.size()));
  }
  if (word.find('=') != std::string_view::npos ||
      !split_comparison(test.substr(word.size())).first.empty()) {
    return {false, "'" + std::string(test) + "' is never true; write mode=MODE, term=NAME or " +
                       "VARIABLE == VALUE, with these spaces"};
  }
  return {false, {}, true};
}

}  // namespace hsh::editor::inputrc
