#pragma once

#include <sys/types.h>

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "editor/editor.hpp"
#include "history/statements.hpp"
#include "inside/interrupt_watch.hpp"
#include "inside/merged_history.hpp"
#include "inside/settings.hpp"

namespace hsh::inside {

// What hsh adds to a library's editors in a program that it has gone inside: its own defaults, its
// history for that program, and statements as blocks. One serves all editors of the process.
class Inside {
 public:
  explicit Inside(Settings settings);

  // To be called before the inputrc is read.
  void configure(editor::Config& config) const;

  // Called after Editor::begin_line, once the editor has its prompt. `own` is the program's
  // history. A private line, such as one that is read with echo off, uses that alone and is never
  // stored.
  void begin_line(editor::Editor& editor, history::Source& own, bool is_private);
  // Whether more of a block waits for the program.
  bool has_queued_line() const { return !queued_.empty(); }
  void drop_queued_lines() { queued_.clear(); }
  // To be called when the program has its own signal handlers back after a line, and before it
  // loses them for the next. C-c between the two drops the rest of the block.
  void watch_for_interrupt();
  void stop_watching();
  // Accepts the next line of the block, if there is one, as if it had been typed.
  void accept_queued_line(editor::Editor& editor);
  // Called once for each line, however it has ended. It stores an accepted one. With `may_split`,
  // the editor is left with the first line of a block, and the others are queued.
  void end_line(editor::Editor& editor, bool may_split);

  // Writes what could not be written before.
  void close();

 private:
  // It is opened at the first line, since many runs read none.
  struct History {
    History(const history::StoreOptions& options, const syntax::Language* const& language)
        : store(options), joiner(store, [&language] { return language; }) {}

    history::Store store;
    MergedHistory merged{store};
    history::StatementJoiner joiner;
  };
  // The wrapper has the same file open, and so it is the one that warns of trouble with it.
  void open_history();

  Settings settings_;
  std::unique_ptr<History> history_;
  pid_t process_ = 0;
  const syntax::Language* language_ = nullptr;
  history::Request request_;
  bool stores_line_ = false;
  // Why the last line was not stored. It is shown before the next prompt, after the program's
  // answer.
  std::string message_;
  std::deque<std::string> queued_;
  std::optional<InterruptWatch> watch_;
};

}  // namespace hsh::inside
