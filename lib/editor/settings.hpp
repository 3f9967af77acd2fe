#pragma once

#include <optional>
#include <string>

#include "editor/language/theme.hpp"

namespace hsh::editor {

enum class EditingMode { emacs, vi };
enum class ShellEditor { automatic, hsh, own };
enum class BellStyle { none, audible, visible };

// The inputrc's variables. inputrc/variables.cpp names them, and hsh-inputrc(5) describes them.
struct Settings {
  std::string active_region_end_color;
  std::string active_region_start_color;
  BellStyle bell_style = BellStyle::audible;
  bool bind_tty_special_chars = true;
  bool blink_matching_paren = false;
  bool byte_oriented = false;
  bool colored_completion_prefix = false;
  bool colored_stats = false;
  std::string comment_begin = "#";
  int completion_display_width = -1;
  bool completion_ignore_case = false;
  bool completion_map_case = false;
  int completion_prefix_display_length = 0;
  int completion_query_items = 100;
  bool convert_meta = false;
  bool disable_completion = false;
  bool echo_control_characters = true;
  EditingMode editing_mode = EditingMode::emacs;
  std::string emacs_mode_string = "@";
  bool enable_active_region = true;
  bool enable_bracketed_paste = true;
  bool enable_keypad = false;
  bool enable_meta_key = true;
  bool expand_tilde = false;
  bool history_preserve_point = false;
  // Empty if never set. Negative for no limit.
  std::optional<int> history_size;
  bool horizontal_scroll_mode = false;
  bool input_meta = true;
  std::string isearch_terminators = "\033\n";
  int keyseq_timeout = 500;
  bool mark_directories = true;
  bool mark_modified_lines = false;
  bool mark_symlinked_directories = false;
  bool match_hidden_files = true;
  bool menu_complete_display_prefix = false;
  bool output_meta = true;
  bool page_completions = true;
  bool print_completions_horizontally = false;
  bool revert_all_at_newline = false;
  bool show_all_if_ambiguous = false;
  bool show_all_if_unmodified = false;
  bool show_mode_in_prompt = false;
  bool skip_completed_text = false;
  std::string vi_cmd_mode_string = "(cmd)";
  std::string vi_ins_mode_string = "(ins)";
  bool visible_stats = false;

  // GNU readline 8.2 has none of these.
  bool auto_inside = true;
  bool autosuggest = false;
  bool block_editing = false;
  bool complete_substrings = false;
  bool completion_menu = false;
  bool force_meta_prefix = true;
  bool history_expansion = false;
  bool join_statements = true;
  std::string language = "auto";
  bool search_ignore_case = false;
  bool share_history = false;
  bool store_secrets = false;
  ShellEditor shell_editor = ShellEditor::automatic;
  bool syntax_highlighting = false;
  Theme theme;
  bool whole_statements = false;
};

}  // namespace hsh::editor
