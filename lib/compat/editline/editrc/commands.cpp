#include "compat/editline/editrc/commands.hpp"

#include <algorithm>

#include "editor/editor.hpp"

namespace hsh::compat::el {
namespace {

using editor::Context;

struct Alias {
  std::string_view name;
  std::string_view command;
  // For a command that does what its key in vi says: that key.
  std::string_view key{};
};

// Where several name one command, the first is shown for it.
constexpr Alias aliases[] = {
    {"ed-argument-digit", "digit-argument"},
    {"ed-clear-screen", "clear-screen"},
    {"ed-delete-next-char", "delete-char"},
    {"ed-delete-prev-char", "backward-delete-char"},
    {"ed-delete-prev-word", "backward-kill-word"},
    {"ed-end-of-file", "end-of-file"},
    {"ed-insert", "self-insert"},
    {"ed-digit", "self-insert"},
    {"ed-kill-line", "kill-line"},
    {"ed-move-to-beg", "beginning-of-line"},
    {"ed-move-to-end", "end-of-line"},
    {"ed-newline", "accept-line"},
    {"ed-next-char", "forward-char"},
    {"ed-next-history", "next-history"},
    {"ed-prev-char", "backward-char"},
    {"ed-prev-history", "previous-history"},
    {"ed-prev-word", "backward-word"},
    {"ed-quoted-insert", "quoted-insert"},
    {"ed-redisplay", "redraw-current-line"},
    {"ed-search-next-history", "history-search-forward"},
    {"ed-search-prev-history", "history-search-backward"},
    {"ed-transpose-chars", "transpose-chars"},
    {"em-capitol-case", "capitalize-word"},
    {"em-copy-region", "copy-region-as-kill"},
    {"em-delete-next-word", "kill-word"},
    {"em-delete-or-list", "delete-char-or-list"},
    {"em-delete-prev-char", "backward-delete-char"},
    {"em-exchange-mark", "exchange-point-and-mark"},
    {"em-inc-search-next", "forward-search-history"},
    {"em-inc-search-prev", "reverse-search-history"},
    {"em-kill-line", "kill-whole-line"},
    {"em-kill-region", "kill-region"},
    {"em-lower-case", "downcase-word"},
    {"em-meta-next", "prefix-meta"},
    {"em-next-word", "forward-word"},
    {"em-set-mark", "set-mark"},
    {"em-toggle-overwrite", "overwrite-mode"},
    {"em-universal-argument", "universal-argument"},
    {"em-upper-case", "upcase-word"},
    {"em-yank", "yank"},
    {"rl_complete", "complete"},
    {"vi-add", "vi-append-mode"},
    {"vi-add-at-eol", "vi-append-eol"},
    {"vi-change-meta", "vi-change-to", "c"},
    {"vi-change-to-eol", "vi-change-to", "C"},
    {"vi-command-mode", "vi-movement-mode"},
    {"vi-comment-out", "insert-comment"},
    {"vi-delete-meta", "vi-delete-to", "d"},
    {"vi-delete-prev-char", "backward-delete-char"},
    {"vi-end-big-word", "vi-end-bigword"},
    {"vi-histedit", "edit-and-execute-command"},
    {"vi-history-word", "vi-yank-arg"},
    {"vi-insert", "vi-insertion-mode"},
    {"vi-insert-at-bol", "vi-insert-beg"},
    {"vi-kill-line-prev", "unix-line-discard"},
    {"vi-list-or-eof", "vi-eof-maybe"},
    {"vi-next-big-word", "vi-forward-bigword"},
    {"vi-next-char", "vi-char-search", "f"},
    {"vi-paste-next", "vi-put", "p"},
    {"vi-paste-prev", "vi-put", "P"},
    {"vi-prev-big-word", "vi-backward-bigword"},
    {"vi-prev-char", "vi-char-search", "F"},
    {"vi-repeat-next-char", "vi-char-search", ";"},
    {"vi-repeat-prev-char", "vi-char-search", ","},
    {"vi-repeat-search-next", "vi-search-again", "n"},
    {"vi-repeat-search-prev", "vi-search-again", "N"},
    {"vi-replace-char", "vi-change-char"},
    {"vi-replace-mode", "vi-replace"},
    {"vi-search-next", "vi-search", "?"},
    {"vi-search-prev", "vi-search", "/"},
    {"vi-substitute-char", "vi-subst", "s"},
    {"vi-substitute-line", "vi-subst", "S"},
    {"vi-to-column", "vi-column"},
    {"vi-to-history-line", "vi-fetch-history"},
    {"vi-to-next-char", "vi-char-search", "t"},
    {"vi-to-prev-char", "vi-char-search", "T"},
    {"vi-undo-line", "revert-line"},
    {"vi-yank", "vi-yank-to", "y"},
    {"vi-yank-end", "vi-yank-to", "Y"},
    {"vi-zero", "beginning-of-line"},
    // The editor's commands of these names would take a key such as \e[1;5C for a capital.
    {"vi-end-word", "vi-eword"},
    {"vi-next-word", "vi-forward-word"},
    {"vi-prev-word", "vi-backward-word"},
};

void copy_previous_word(Context& c) {
  const std::size_t end = c.buffer.point();
  c.editor.run("backward-word", c.argument());
  const std::string word(c.buffer.text({c.buffer.point(), end}));
  c.buffer.move_to(end);
  if (word.empty()) {
    c.ding();
  } else {
    c.buffer.insert(word);
  }
}

void transpose_before_point(Context& c) {
  const std::size_t second = c.buffer.step(c.buffer.point(), -1);
  const std::size_t first = c.buffer.step(second, -1);
  if (first == second) {
    c.ding();
    return;
  }
  std::string swapped(c.buffer.text({second, c.buffer.point()}));
  swapped += c.buffer.text({first, second});
  c.buffer.replace({first, c.buffer.point()}, swapped);
}

void move_by_lines(Context& c, int count) {
  if (!editor::move_between_lines(c.buffer, count)) {
    c.ding();
  }
}

}  // namespace

void add_editline_commands(editor::CommandTable& table) {
  for (const Alias& alias : aliases) {
    if (const editor::Command* command = table.find(alias.command); command && !alias.key.empty()) {
      table.add({std::string(alias.name), command->summary,
                 [&alias](Context& c) { c.editor.run(alias.command, c.argument(), alias.key); }});
    }
  }
  for (const char* name :
       {"dsusp", "flush-output", "sigint", "sigquit", "sigtstp", "start-output", "stop-output"}) {
    table.add({std::string("ed-tty-") + name, "Leave the key to the terminal.", [](Context&) {}});
  }
  table.add_all({
      {"ed-ignore", "Do nothing.", [](Context&) {}},
      {"ed-unassigned", "Ring the bell.", [](Context& c) { c.ding(); }},
      {"ed-sequence-lead-in", "Start a longer sequence.", [](Context& c) { c.ding(); }},
      {"ed-start-over", "Discard the line.",
       [](Context& c) {
         c.buffer.erase({0, c.buffer.size()});
       }},
      {"ed-prev-line", "Move up in a text of several lines.",
       [](Context& c) { move_by_lines(c, c.count); }},
      {"ed-next-line", "Move down in a text of several lines.",
       [](Context& c) { move_by_lines(c, -c.count); }},
      {"em-copy-prev-word", "Insert the word before the point again.", copy_previous_word},
      {"em-gosmacs-transpose", "Swap the two characters before the point.", transpose_before_point},
  });
}

const editor::Command* find_command(const editor::Config& config, std::string_view name,
                                    std::string_view keys) {
  const auto* alias = std::ranges::find(aliases, name, &Alias::name);
  // Operators know their motions by the editor's names, so those are bound wherever they serve.
  const bool serves = alias != std::end(aliases) && (alias->key.empty() || alias->key == keys);
  return config.commands.find(serves ? alias->command : name);
}

std::string_view name_of(const editor::Command& command) {
  const auto* alias = std::ranges::find_if(
      aliases, [&](const Alias& each) { return each.command == command.name && each.key.empty(); });
  return alias != std::end(aliases) ? alias->name : command.name;
}

std::vector<std::string_view> command_names(const editor::Config& config) {
  std::vector<std::string_view> names = config.commands.names();
  for (const Alias& alias : aliases) {
    names.push_back(alias.name);
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace hsh::compat::el
