#include "editor/inputrc/variables.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "base/ascii.hpp"
#include "base/face_names.hpp"
#include "editor/inputrc/names.hpp"
#include "editor/inputrc/notation.hpp"

namespace hsh::editor::inputrc {
namespace {

using Kind = Variable::Kind;
using Origin = Variable::Origin;

std::string not_one_of(std::string_view value, const std::vector<std::string_view>& choices) {
  std::string message = "'" + std::string(value) + "' is not one of";
  for (const std::string_view choice : choices) {
    message += (choice == choices.front() ? " " : ", ") + std::string(choice);
  }
  if (value.find('#') != std::string_view::npos) {
    return message + "; a comment needs a line of its own here";
  }
  return message + did_you_mean(value, choices);
}

// As in GNU readline, a value that does not mean on means off.
std::string set_flag(bool& flag, std::string_view value) {
  flag = value.empty() || value == "1" || ascii::same_but_for_case(value, "on");
  if (flag || value == "0" || ascii::same_but_for_case(value, "off")) {
    return {};
  }
  return "'" + std::string(value) + "' is neither on nor off, and counts as off";
}

// Whatever follows the digits is ignored.
std::optional<int> leading_number(std::string_view value) {
  if (value.starts_with('+')) {
    value.remove_prefix(1);
  }
  int number = 0;
  const auto result = std::from_chars(value.data(), value.data() + value.size(), number);
  return result.ec == std::errc() ? std::optional(number) : std::nullopt;
}

std::string not_a_number(std::string_view value) {
  return "'" + std::string(value) + "' is not a number that fits";
}

Variable flag(std::string_view name, bool Settings::*field, Origin origin = Origin::gnu) {
  return {name, Kind::flag,
          [field](const Config& config) { return config.settings.*field ? "on" : "off"; },
          [field](Config& config, std::string_view value) {
            return set_flag(config.settings.*field, value);
          },
          origin};
}

Variable number(std::string_view name, int Settings::*field, int least) {
  return {name, Kind::word,
          [field](const Config& config) { return std::to_string(config.settings.*field); },
          [field, least](Config& config, std::string_view value) -> std::string {
            const std::optional<int> given =
                value.empty() ? Settings().*field : leading_number(value);
            config.settings.*field = std::max(given.value_or(0), least);
            return given ? "" : not_a_number(value) + ", and counts as 0";
          }};
}

Variable escaped(std::string_view name, std::string Settings::*field) {
  return {name, Kind::escaped, [field](const Config& config) { return config.settings.*field; },
          [field](Config& config, std::string_view value) {
            config.settings.*field = unescape(value);
            return std::string();
          }};
}

Variable color(std::string_view name, NamedFace Theme::*field) {
  return {name, Kind::escaped,
          [field](const Config& config) { return (config.settings.theme.*field).name; },
          [field](Config& config, std::string_view value) -> std::string {
            const std::optional<Face> face = parse_face(unescape(value));
            if (!face) {
              return "'" + std::string(value) + "' is no colour such as bold bright-red, or 1;31";
            }
            config.settings.theme.*field = {*face == Face{} ? "plain" : unescape(value), *face};
            return {};
          },
          Origin::hsh};
}

std::string get_language(const Config& config) { return config.settings.language; }

std::string set_language(Config& config, std::string_view value) {
  std::string problem = check_language_name(ascii::first_word(value));
  if (problem.empty()) {
    config.settings.language = ascii::first_word(value);
  }
  return problem;
}

std::string get_bell_style(const Config& config) {
  constexpr std::array names{"none", "audible", "visible"};
  return names.at(static_cast<std::size_t>(config.settings.bell_style));
}

std::string set_bell_style(Config& config, std::string_view value) {
  const auto is = [&](std::string_view name) { return ascii::same_but_for_case(value, name); };
  if (is("none") || is("off")) {
    config.settings.bell_style = BellStyle::none;
  } else if (is("audible") || is("on") || value.empty()) {
    config.settings.bell_style = BellStyle::audible;
  } else if (is("visible")) {
    config.settings.bell_style = BellStyle::visible;
  } else {
    return not_one_of(value, {"audible", "visible", "none"});
  }
  return {};
}

std::string get_visible_bell(const Config& config) {
  return config.settings.bell_style == BellStyle::visible ? "on" : "off";
}

std::string set_visible_bell(Config& config, std::string_view value) {
  bool visible = false;
  std::string problem = set_flag(visible, value);
  config.settings.bell_style = visible ? BellStyle::visible : BellStyle::audible;
  return problem;
}

std::string get_comment_begin(const Config& config) { return config.settings.comment_begin; }

std::string set_comment_begin(Config& config, std::string_view value) {
  if (value.empty()) {
    return "the value is missing";
  }
  config.settings.comment_begin = value;
  return {};
}

std::string get_editing_mode(const Config& config) {
  return config.settings.editing_mode == EditingMode::vi ? "vi" : "emacs";
}

std::string set_editing_mode(Config& config, std::string_view value) {
  if (ascii::same_but_for_case(value.substr(0, 2), "vi")) {
    config.set_editing_mode(EditingMode::vi);
  } else if (ascii::same_but_for_case(value.substr(0, 5), "emacs")) {
    config.set_editing_mode(EditingMode::emacs);
  } else {
    return not_one_of(value, {"emacs", "vi"});
  }
  return {};
}

std::string get_history_size(const Config& config) {
  return std::to_string(config.settings.history_size.value_or(-1));
}

// A slip here must not cut the history, so a bad value changes nothing.
std::string set_history_size(Config& config, std::string_view value) {
  const std::optional<int> size = leading_number(value);
  if (!size) {
    return not_a_number(value);
  }
  config.settings.history_size = std::max(*size, -1);
  return {};
}

std::string get_isearch_terminators(const Config& config) {
  return config.settings.isearch_terminators;
}

std::string set_isearch_terminators(Config& config, std::string_view value) {
  const bool is_quoted = value.starts_with('\'');
  value = is_quoted ? value.substr(1, value.find('\'', 1) - 1) : ascii::first_word(value);
  config.settings.isearch_terminators = unescape(value);
  return {};
}

constexpr std::array<std::string_view, 3> shell_editor_names{"auto", "hsh", "own"};

std::string get_shell_editor(const Config& config) {
  return std::string(shell_editor_names.at(static_cast<std::size_t>(config.settings.shell_editor)));
}

std::string set_shell_editor(Config& config, std::string_view value) {
  for (std::size_t at = 0; at < shell_editor_names.size(); ++at) {
    if (ascii::same_but_for_case(value, shell_editor_names.at(at))) {
      config.settings.shell_editor = static_cast<ShellEditor>(at);
      return {};
    }
  }
  return not_one_of(value, {shell_editor_names.begin(), shell_editor_names.end()});
}

std::string get_keymap(const Config& config) { return config.keymap_name(*config.keymap); }

std::string set_keymap(Config& config, std::string_view value) {
  Keymap* map = config.find_keymap(value);
  if (map == nullptr) {
    return not_one_of(value, builtin_keymap_names());
  }
  config.keymap = map;
  return {};
}

}  // namespace

const std::vector<Variable>& variables() {
  static const std::vector<Variable> table{
      escaped("active-region-end-color", &Settings::active_region_end_color),
      escaped("active-region-start-color", &Settings::active_region_start_color),
      flag("auto-inside", &Settings::auto_inside, Origin::hsh),
      flag("autosuggest", &Settings::autosuggest, Origin::hsh),
      {"bell-style", Kind::word, get_bell_style, set_bell_style},
      flag("bind-tty-special-chars", &Settings::bind_tty_special_chars),
      flag("blink-matching-paren", &Settings::blink_matching_paren),
      flag("block-editing", &Settings::block_editing, Origin::hsh),
      flag("byte-oriented", &Settings::byte_oriented),
      flag("colored-completion-prefix", &Settings::colored_completion_prefix),
      flag("colored-stats", &Settings::colored_stats),
      {"comment-begin", Kind::text, get_comment_begin, set_comment_begin},
      color("comment-color", &Theme::comment),
      flag("complete-substrings", &Settings::complete_substrings, Origin::hsh),
      number("completion-display-width", &Settings::completion_display_width, -1),
      flag("completion-ignore-case", &Settings::completion_ignore_case),
      flag("completion-map-case", &Settings::completion_map_case),
      flag("completion-menu", &Settings::completion_menu, Origin::hsh),
      number("completion-prefix-display-length", &Settings::completion_prefix_display_length, 0),
      number("completion-query-items", &Settings::completion_query_items, 0),
      flag("convert-meta", &Settings::convert_meta),
      flag("disable-completion", &Settings::disable_completion),
      flag("echo-control-characters", &Settings::echo_control_characters),
      {"editing-mode", Kind::word, get_editing_mode, set_editing_mode},
      escaped("emacs-mode-string", &Settings::emacs_mode_string),
      flag("enable-active-region", &Settings::enable_active_region),
      flag("enable-bracketed-paste", &Settings::enable_bracketed_paste),
      flag("enable-keypad", &Settings::enable_keypad),
      flag("enable-meta-key", &Settings::enable_meta_key),
      flag("expand-tilde", &Settings::expand_tilde),
      flag("force-meta-prefix", &Settings::force_meta_prefix, Origin::hsh),
      flag("history-expansion", &Settings::history_expansion, Origin::hsh),
      flag("history-preserve-point", &Settings::history_preserve_point),
      {"history-size", Kind::word, get_history_size, set_history_size},
      flag("horizontal-scroll-mode", &Settings::horizontal_scroll_mode),
      flag("input-meta", &Settings::input_meta),
      {"isearch-terminators", Kind::escaped, get_isearch_terminators, set_isearch_terminators},
      flag("join-statements", &Settings::join_statements, Origin::hsh),
      {"keymap", Kind::word, get_keymap, set_keymap},
      number("keyseq-timeout", &Settings::keyseq_timeout, 0),
      color("keyword-color", &Theme::keyword),
      {"language", Kind::word, get_language, set_language, Origin::hsh},
      flag("mark-directories", &Settings::mark_directories),
      flag("mark-modified-lines", &Settings::mark_modified_lines),
      flag("mark-symlinked-directories", &Settings::mark_symlinked_directories),
      flag("match-hidden-files", &Settings::match_hidden_files),
      flag("menu-complete-display-prefix", &Settings::menu_complete_display_prefix),
      flag("meta-flag", &Settings::input_meta, Origin::synonym),
      color("number-color", &Theme::number),
      flag("output-meta", &Settings::output_meta),
      flag("page-completions", &Settings::page_completions),
      {"prefer-visible-bell", Kind::flag, get_visible_bell, set_visible_bell, Origin::synonym},
      flag("print-completions-horizontally", &Settings::print_completions_horizontally),
      flag("revert-all-at-newline", &Settings::revert_all_at_newline),
      flag("search-ignore-case", &Settings::search_ignore_case, Origin::hsh),
      flag("share-history", &Settings::share_history, Origin::hsh),
      {"shell-editor", Kind::word, get_shell_editor, set_shell_editor, Origin::hsh},
      flag("show-all-if-ambiguous", &Settings::show_all_if_ambiguous),
      flag("show-all-if-unmodified", &Settings::show_all_if_unmodified),
      flag("show-mode-in-prompt", &Settings::show_mode_in_prompt),
      flag("skip-completed-text", &Settings::skip_completed_text),
      flag("store-secrets", &Settings::store_secrets, Origin::hsh),
      color("string-color", &Theme::string),
      flag("syntax-highlighting", &Settings::syntax_highlighting, Origin::hsh),
      color("unknown-command-color", &Theme::unknown_command),
      escaped("vi-cmd-mode-string", &Settings::vi_cmd_mode_string),
      escaped("vi-ins-mode-string", &Settings::vi_ins_mode_string),
      flag("visible-stats", &Settings::visible_stats),
      flag("whole-statements", &Settings::whole_statements, Origin::hsh),
  };
  return table;
}

std::vector<std::string_view> builtin_keymap_names() {
  return {"emacs", "emacs-standard", "emacs-meta", "emacs-ctlx",
          "vi",    "vi-move",        "vi-command", "vi-insert"};
}

const Variable* find_variable(std::string_view name) {
  const auto found = std::ranges::find_if(
      variables(), [&](const Variable& each) { return ascii::same_but_for_case(each.name, name); });
  return found == variables().end() ? nullptr : &*found;
}

}  // namespace hsh::editor::inputrc
