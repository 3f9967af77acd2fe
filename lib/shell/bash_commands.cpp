#include "shell/bash_commands.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ranges>
#include <set>
#include <utility>

#include "editor/completion/completing.hpp"
#include "editor/editor.hpp"
#include "history/words.hpp"
#include "shell/bindings.hpp"

namespace hsh::shell {
namespace {

using editor::CompletionAction;
using editor::Context;
using Subject = ShellCompleter::Subject;
using Gather = std::function<editor::Completions(const editor::CompletionRequest&)>;

// Stands in for the editor's completer during one command.
class Substitute final : public editor::Completer {
 public:
  Substitute(editor::Editor& editor, Gather gather)
      : editor_(editor), usual_(editor.completer()), gather_(std::move(gather)) {
    editor_.set_completer(this);
  }
  Substitute(const Substitute&) = delete;
  Substitute& operator=(const Substitute&) = delete;
  ~Substitute() override { editor_.set_completer(usual_); }

  editor::Completions complete(const editor::CompletionRequest& request) override {
    return gather_(request);
  }

 private:
  editor::Editor& editor_;
  editor::Completer* usual_;
  Gather gather_;
};

// With no action, it is that of Tab.
std::function<void(Context&)> completing(Gather gather, std::optional<CompletionAction> action) {
  return [gather = std::move(gather), action](Context& c) {
    const Substitute substitute(c.editor, gather);
    editor::complete(c.editor, action.value_or(editor::usual_completion_action(c.editor)));
  };
}

// The words of the newest entries that start like the one before the point, newest first.
editor::Completions history_words(editor::Editor& editor,
                                  const editor::CompletionRequest& request) {
  editor::Completions completions;
  const std::string_view before = request.line.substr(0, request.point);
  completions.start = before.find_last_of(" \t\n") + 1;
  std::set<std::string> seen;
  int entries_left = 10'000;
  editor.history_cursor().scan(
      history::present, history::Direction::older, [&](auto, std::string_view text) {
        for (const std::string_view word : history::split_words(text)) {
          if (word.starts_with(before.substr(completions.start)) && seen.emplace(word).second) {
            completions.candidates.push_back({std::string(word)});
          }
        }
        return --entries_left > 0;
      });
  return completions;
}

// a1 and a2 become a{1,2}.
editor::Completions in_braces(editor::Completions all, const editor::CompletionRequest& request) {
  editor::put_in_order(all);
  if (all.candidates.size() < 2) {
    return all;
  }
  const std::string common = editor::common_start(all.candidates, "", editor::folding_for(request));
  std::string text = editor::shell_quoted(common, '\0');
  char separator = '{';
  for (const editor::Candidate& each : all.candidates) {
    text +=
        std::exchange(separator, ',') + editor::shell_quoted(each.text.substr(common.size()), '\0');
  }
  all.candidates = {{text + '}'}};
  all.quote = {};
  return all;
}

void replace_whole_line(Context& c, const std::string& text) {
  if (text != c.buffer.text()) {
    c.editor.replace_line(
        text, c.buffer.at_end() ? text.size() : std::min(c.buffer.point(), text.size()));
  }
}

void expand_aliases(Context& c, ShellLink& link) {
  std::string line = c.buffer.text();
  const std::vector<syntax::Token> names = command_names(line);
  std::string call = "_hsh_answer _hsh_aliases";
  for (const syntax::Token& name : names) {
    call += ' ' + as_word(name.in(line));
  }
  const auto values = link.ask(call, c.editor).value_or(Report{}).values("alias");
  for (std::size_t at = values.size() == names.size() ? names.size() : 0; at-- > 0;) {
    line.replace(names[at].begin, names[at].end - names[at].begin, values[at]);
  }
  replace_whole_line(c, line);
}

void expand_history_and_aliases(Context& c, ShellLink& link) {
  c.editor.run("history-expand-line");
  expand_aliases(c, link);
}

void expand_line(Context& c, ShellLink& link) {
  expand_history_and_aliases(c, link);
  const std::optional<Report> answer = link.ask(
      "_hsh_expand " + as_word(as_one_word(c.buffer.text())) + "; _hsh_answer _hsh_expanded",
      c.editor);
  if (answer && answer->has("text")) {
    replace_whole_line(c, answer->value("text"));
  } else {
    c.ding();
  }
}

// What `bind -x` does. bash counts the point and the mark in characters.
void run_in_bash(Context& c, ShellLink& link) {
  const Charset charset = c.editor.charset();
  const auto count = [&](std::size_t offset) {
    return std::to_string(charset.count_characters(c.buffer.text({0, offset})));
  };
  const std::optional<Report> answer = link.ask(
      "READLINE_LINE=" + as_word(c.buffer.text()) + " READLINE_POINT=" + count(c.buffer.point()) +
          " READLINE_MARK=" + count(c.buffer.mark()) +
          (c.has_count ? " READLINE_ARGUMENT=" + std::to_string(c.count) : "") +
          "; \\export \"${!READLINE_@}\"; \\eval " + as_word(c.text) +
          " 2>&1 || :; _hsh_answer _hsh_key_result",
      c.editor, ShellLink::Line::is_erased);
  if (!answer) {
    return;
  }
  for (const std::string& keys : answer->values("keys")) {
    c.editor.input().type(keys);
  }
  const std::string text = answer->value("text");
  const auto offset_of = [&](const char* key) {
    std::size_t offset = 0;
    for (long long left = std::atoll(answer->value(key).c_str()); left > 0 && offset < text.size();
         --left) {
      offset += charset.decode(text, offset).size;
    }
    return offset;
  };
  replace_whole_line(c, text);
  c.buffer.move_to(std::min(offset_of("point"), c.buffer.size()));
  c.buffer.set_mark(std::min(offset_of("mark"), c.buffer.size()));
}

void show_version(Context& c, ShellLink& link) {
  const std::optional<Report> answer = link.ask("_hsh_answer _hsh_version", c.editor);
  c.editor.show_message(answer.value_or(Report{}).value("text"));
}

}  // namespace

void add_bash_commands(editor::Config& config, ShellLink& link, ShellCompleter& completer) {
  const auto add = [&](const std::string& name, const std::string& summary, const std::string& keys,
                       std::function<void(Context&)> run) {
    const editor::Command& command = config.commands.add({name, summary, std::move(run)});
    if (!keys.empty() && !config.emacs().find(keys).by_user) {
      config.emacs().bind(keys, editor::Binding::to(&command));
    }
  };
  const auto as = [&completer](Subject subject) -> Gather {
    return [&completer, subject](const auto& request) {
      return completer.complete_as(subject, request);
    };
  };
  const auto with_link = [&link](void (*run)(Context&, ShellLink&)) {
    return [&link, run](Context& c) { run(c, link); };
  };
  struct Family {
    std::string noun;
    std::string key;
    Subject subject;
  };
  for (const auto& [noun, key, subject] :
       {Family{"filename", "/", Subject::file}, Family{"username", "~", Subject::user},
        Family{"variable", "$", Subject::variable}, Family{"hostname", "@", Subject::host},
        Family{"command", "!", Subject::command}}) {
    add("complete-" + noun, "Complete the word as a " + noun + '.', '\033' + key,
        completing(as(subject), std::nullopt));
    add("possible-" + noun + "-completions", "List the word's completions as a " + noun + '.',
        '\030' + key, completing(as(subject), CompletionAction::list));
  }
  add("glob-complete-word", "Complete the word as a pattern with a * after it.", "\033g",
      completing(as(Subject::glob_prefix), std::nullopt));
  add("glob-expand-word", "Replace the pattern by its matches.", "\030*",
      completing(as(Subject::glob), CompletionAction::insert_all));
  add("glob-list-expansions", "List the pattern's matches.", "\030g",
      completing(as(Subject::glob), CompletionAction::list));
  add("complete-into-braces", "Insert all the file names that complete the word, in braces.",
      "\033{",
      completing([files = as(Subject::file)](
                     const auto& request) { return in_braces(files(request), request); },
                 CompletionAction::complete));
  add("dynamic-complete-history", "Complete the word from those in the history.", "\033\t",
      [](Context& c) {
        completing([&](const auto& request) { return history_words(c.editor, request); },
                   std::nullopt)(c);
      });
  add("dabbrev-expand", "Replace the word by each that the history has for it, the newest first.",
      "", [](Context& c) {
        const Substitute substitute(c.editor, [&](const auto& request) {
          editor::Completions words = history_words(c.editor, request);
          words.keep_order = true;
          words.append = "";
          return words;
        });
        c.editor.run("old-menu-complete");
      });
  add("alias-expand-line", "Expand the line's aliases.", "", with_link(expand_aliases));
  add("history-and-alias-expand-line", "Do history expansion, and expand the line's aliases.", "",
      with_link(expand_history_and_aliases));
  add("shell-expand-line", "Expand the line as bash would, but for patterns.", "\033\005",
      with_link(expand_line));
  add("display-shell-version", "Show bash's version.", "\030\026", with_link(show_version));
  add(std::string(bash_key_command), "Run what `bind -x` has given the key.", "",
      with_link(run_in_bash));
}

}  // namespace hsh::shell
