#include "editor/completion/completing.hpp"

#include <algorithm>

#include "editor/completion/commands.hpp"
#include "editor/completion/menu.hpp"
#include "editor/completion/output_words.hpp"
#include "editor/completion/pager.hpp"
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

void offer(Editor& editor, Completions completions, CompletionAction action) {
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
  if (!lists && completions.has_one_match()) {
    insert_candidate(editor, completions, completions.candidates.front());
  } else if (!lists) {
    insert_common(editor, completions, common);
    lists = action == CompletionAction::complete_and_list || completions.are_substring_matches ||
            (action == CompletionAction::complete_or_list && editor.text() == before);
    if (action == CompletionAction::complete && !lists && !editor.in_vi_mode()) {
      editor.ding();
    }
  }
  if (editor.text() == before) {
    editor.extend(editor.state<UnchangedCompletion>().run);
  }
  if (!lists || (editor.completer() != nullptr && editor.completer()->list(completions, common))) {
    return;
  }
  if (editor.settings().completion_menu && editor.host().can_show_lists()) {
    // The menu changes the word, so the Tab after it is a first one.
    editor.state<UnchangedCompletion>() = {};
    open_menu(editor, std::move(completions));
  } else {
    list_completions(editor, std::move(completions), common);
  }
}

void complete_from_output(Context& c) {
  const std::function<std::string()>& output = c.editor.advisers().output;
  offer(c.editor, completions_from(output ? output() : "", c.editor),
        CompletionAction::complete_and_list);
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
    if (settings.show_all_if_ambiguous && settings.completion_menu &&
        editor.host().can_show_lists()) {
      open_menu(editor, menu.completions, count);
      return;
    }
    if (settings.show_all_if_ambiguous &&
        !editor.completer()->list(menu.completions, menu.common)) {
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
  const std::string before = editor.text();
  offer(editor, gather(editor, action), action);
  // The completer itself may have changed the line, as Python's does to indent.
  if (editor.text() != before) {
    editor.state<UnchangedCompletion>() = {};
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
      {"complete-from-output", "Complete a word, a path or a URL that the program has printed.",
       complete_from_output},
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
