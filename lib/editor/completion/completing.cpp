#include "editor/completion/completing.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cstring>

#include "editor/completion/commands.hpp"
#include "editor/completion/files.hpp"
#include "editor/completion/listing.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {
namespace {

// Goes on while completion has nothing to add, so that the next try lists.
struct UnchangedCompletion {
  CommandRun run;
};

// Where a run of menu-complete has got to.
struct MenuCycle {
  CommandRun run;
  Completions completions;
  std::string common;
  // 0 for the common start, then the candidates.
  std::size_t index = 0;
};

std::string_view typed_word(const Editor& editor, const Completions& completions) {
  return editor.buffer().text({completions.start, editor.point()});
}

Completions gather(Editor& editor, CompletionAction action) {
  if (editor.completer() == nullptr) {
    return {};
  }
  Completions completions = editor.completer()->complete(
      {editor.text(), editor.point(), editor.settings(), editor.config().charset, action});
  completions.start = std::min(completions.start, editor.point());
  put_in_order(completions);
  return completions;
}

Folding folding_of(const Editor& editor, const Completions& completions) {
  return {editor.settings().completion_ignore_case || completions.ignore_case,
          editor.settings().completion_map_case, editor.config().charset};
}

std::string common_of(const Editor& editor, const Completions& completions) {
  return completions.common ? *completions.common
                            : common_start(completions.candidates, typed_word(editor, completions),
                                           folding_of(editor, completions));
}

std::string as_on_line(const Completions& completions, const Candidate& candidate, bool is_whole) {
  return completions.quote ? completions.quote(candidate, is_whole) : candidate.text;
}

// Changes only what differs, so that undo takes back no more than was added.
void replace_word(Buffer& buffer, std::size_t start, std::string_view with) {
  const std::string_view old = buffer.text({start, buffer.point()});
  const std::size_t same = Folding{false, false, buffer.charset()}.shared(old, with);
  if (same < old.size() || same < with.size()) {
    buffer.replace({start + same, buffer.point()}, with.substr(same));
  }
}

// A slash after a directory, and after anything else the closing quote and a space.
void end_word(Editor& editor, const Completions& completions, const Candidate& candidate,
              bool was_typed_whole) {
  Buffer& buffer = editor.buffer();
  const std::string path = candidate.is_file ? path_of(candidate.text, completions) : "";
  struct stat status {};
  if (candidate.is_file && stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode)) {
    const bool is_link = lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
    const bool adds_slash = was_typed_whole || completions.mark_symlinked_directories.value_or(
                                                   editor.settings().mark_symlinked_directories);
    if (editor.settings().mark_directories && (!is_link || adds_slash) &&
        !buffer.text({0, buffer.point()}).ends_with('/') &&
        buffer.text({buffer.point(), buffer.point() + 1}) != "/") {
      buffer.insert("/");
    }
  } else if (buffer.at_end()) {
    const char quote = completions.closing_quote;
    const bool closes = quote != '\0' && (completions.quote || !buffer.text().ends_with(quote));
    buffer.insert((closes ? std::string{quote} : "") + completions.append);
  }
}

void insert_candidate(Editor& editor, const Completions& completions, const Candidate& candidate) {
  Buffer& buffer = editor.buffer();
  const std::string text = as_on_line(completions, candidate, true);
  const bool was_typed_whole = text == typed_word(editor, completions);
  if (editor.settings().skip_completed_text) {
    const std::size_t same = Folding{false, false, buffer.charset()}.shared(
        buffer.text().substr(completions.start), text);
    buffer.move_to(std::max(buffer.point(), completions.start + same));
  }
  replace_word(buffer, completions.start, text);
  end_word(editor, completions, candidate, was_typed_whole);
}

// Leaves the word alone if the candidates share less than was typed.
void insert_common(Editor& editor, const Completions& completions, const std::string& common) {
  const std::string text =
      as_on_line(completions, {common, completions.candidates.front().is_file}, false);
  const std::string_view typed = typed_word(editor, completions);
  const bool is_shorter = text.size() < typed.size() && !completions.common && !completions.quote;
  if (!common.empty() && !is_shorter) {
    replace_word(editor.buffer(), completions.start, text);
  }
}

void insert_all(Editor& editor, const Completions& completions) {
  std::string text;
  for (const Candidate& candidate : completions.candidates) {
    text += as_on_line(completions, candidate, true);
    if (completions.quote && completions.closing_quote != '\0') {
      text += completions.closing_quote;
    }
    text += ' ';
    check_line_size(text.size());
  }
  editor.buffer().replace({completions.start, editor.point()}, text);
}

// With nothing to complete from, the key is text.
bool inserts_itself(Context& c) {
  const bool inserts = c.editor.settings().disable_completion || c.editor.completer() == nullptr;
  if (inserts && c.keys.size() == 1 && !c.editor.in_vi_command_mode()) {
    c.editor.run("self-insert", c.argument(), c.keys);
  } else if (inserts) {
    c.ding();
  }
  return inserts;
}

// False if there is nothing to go through.
bool start_menu(Editor& editor) {
  auto& menu = editor.state<MenuCycle>();
  menu = {{}, gather(editor, CompletionAction::menu), {}, 0};
  const std::vector<Candidate>& candidates = menu.completions.candidates;
  if (candidates.empty()) {
    editor.ding();
  } else if (candidates.size() == 1) {
    insert_candidate(editor, menu.completions, candidates.front());
  } else {
    menu.common = common_of(editor, menu.completions);
  }
  return candidates.size() > 1;
}

// The old menu does not start with the common start.
void menu_complete(Context& c, int count, bool is_old) {
  Editor& editor = c.editor;
  auto& menu = editor.state<MenuCycle>();
  if (!editor.continues(menu.run)) {
    if (inserts_itself(c) || !start_menu(editor)) {
      return;
    }
    const Settings& settings = editor.settings();
    if (!is_old && settings.menu_complete_display_prefix) {
      count = 0;
    }
    if (settings.show_all_if_ambiguous) {
      list_completions(editor, menu.completions, menu.common);
      if (editor.is_in(Mode::Kind::completion)) {
        insert_common(editor, menu.completions, menu.common);
        return;
      }
    }
  }
  editor.extend(menu.run);
  const auto size = static_cast<long>(menu.completions.candidates.size()) + 1;
  menu.index =
      static_cast<std::size_t>(((static_cast<long>(menu.index) + count) % size + size) % size);
  menu.completions.start = std::min(menu.completions.start, editor.point());
  if (menu.index > 0) {
    insert_candidate(editor, menu.completions, menu.completions.candidates[menu.index - 1]);
    return;
  }
  if (count != 0) {
    c.ding();
  }
  const Candidate common{menu.common, menu.completions.candidates.front().is_file};
  replace_word(c.buffer, menu.completions.start, as_on_line(menu.completions, common, false));
}

// For a program that drives the editor. Several matches have their common start before them.
void export_completions(Context& c) {
  const Completions completions = gather(c.editor, CompletionAction::list);
  const std::vector<Candidate>& candidates = completions.candidates;
  const Charset charset = c.editor.charset();
  const std::size_t start = c.editor.completer() != nullptr ? completions.start : c.editor.point();
  std::string lines = std::to_string(candidates.size() + (candidates.size() > 1 ? 1 : 0)) + '\n';
  lines += charset.printable(c.buffer.text({start, c.editor.point()})) + '\n';
  lines += std::to_string(start) + ':' + std::to_string(c.editor.point()) + '\n';
  if (candidates.size() > 1) {
    lines += charset.printable(common_of(c.editor, completions)) + '\n';
  }
  for (const Candidate& candidate : candidates) {
    lines += charset.printable(candidate.text) + '\n';
  }
  c.editor.print(lines);
}

void delete_char_or_list(Context& c) {
  if (c.buffer.at_end() && !c.buffer.empty()) {
    complete(c.editor, CompletionAction::list);
  } else {
    c.editor.run("delete-char", c.argument());
  }
}

}  // namespace

void put_in_order(Completions& completions) {
  if (completions.keep_order) {
    return;
  }
  std::vector<Candidate>& candidates = completions.candidates;
  // Of two with the same text, the file comes first and stays.
  const auto is_before = [](const Candidate& one, const Candidate& other) {
    int order = std::strcoll(one.text.c_str(), other.text.c_str());
    order = order != 0 ? order : one.text.compare(other.text);
    return order != 0 ? order < 0 : one.is_file && !other.is_file;
  };
  if (!std::ranges::is_sorted(candidates, is_before)) {
    std::ranges::sort(candidates, is_before);
  }
  const auto is_same = [](const Candidate& one, const Candidate& other) {
    return one.text == other.text;
  };
  candidates.erase(std::unique(candidates.begin(), candidates.end(), is_same), candidates.end());
}

std::string common_start(const std::vector<Candidate>& candidates, std::string_view typed,
                         const Folding& folding) {
  const auto alike = std::ranges::find_if(
      candidates, [&](const Candidate& each) { return each.text.starts_with(typed); });
  std::string_view common = (alike != candidates.end() ? *alike : candidates.front()).text;
  for (const Candidate& candidate : candidates) {
    common = common.substr(0, folding.shared(common, candidate.text));
  }
  return std::string(common);
}

CompletionAction usual_completion_action(const Editor& editor, bool may_be_repeat) {
  if (may_be_repeat && editor.continues(editor.state<UnchangedCompletion>().run)) {
    return CompletionAction::list;
  }
  if (editor.settings().show_all_if_ambiguous) {
    return CompletionAction::complete_and_list;
  }
  return editor.settings().show_all_if_unmodified ? CompletionAction::complete_or_list
                                                  : CompletionAction::complete;
}

void complete(Editor& editor, CompletionAction action) {
  Completions completions = gather(editor, action);
  if (completions.candidates.empty()) {
    editor.ding();
    return;
  }
  if (action == CompletionAction::insert_all) {
    insert_all(editor, completions);
    return;
  }
  const std::string before = editor.text();
  const std::string common = common_of(editor, completions);
  bool lists = action == CompletionAction::list;
  if (!lists && completions.candidates.size() == 1) {
    insert_candidate(editor, completions, completions.candidates.front());
  } else if (!lists) {
    insert_common(editor, completions, common);
    lists = action == CompletionAction::complete_and_list ||
            (action == CompletionAction::complete_or_list && editor.text() == before);
    if (action == CompletionAction::complete && !editor.in_vi_mode()) {
      editor.ding();
    }
  }
  if (editor.text() == before) {
    editor.extend(editor.state<UnchangedCompletion>().run);
  }
  if (lists) {
    list_completions(editor, std::move(completions), common);
  }
}

void add_completion_commands(CommandTable& table) {
  table.add_all({
      {"complete", "Complete the word as far as it is certain; again, list the candidates.",
       [](Context& c) {
         if (!inserts_itself(c)) {
           complete(c.editor, usual_completion_action(c.editor));
         }
       }},
      {"possible-completions", "List the word's completions.",
       [](Context& c) { complete(c.editor, CompletionAction::list); }},
      {"insert-completions", "Insert all of the word's completions.",
       [](Context& c) { complete(c.editor, CompletionAction::insert_all); }},
      {"export-completions", "Print the word's completions in a form for programs.",
       export_completions},
      {"menu-complete", "Replace the word by each of its completions in turn.",
       [](Context& c) { menu_complete(c, c.count, false); }},
      {"menu-complete-backward", "Replace the word by each of its completions, the last first.",
       [](Context& c) { menu_complete(c, -c.count, false); }},
      {"old-menu-complete", "As menu-complete, whatever menu-complete-display-prefix says.",
       [](Context& c) { menu_complete(c, c.count, true); }},
      {"delete-char-or-list", "Delete a character, or at the end of the line list completions.",
       delete_char_or_list},
  });
}

}  // namespace hsh::editor
