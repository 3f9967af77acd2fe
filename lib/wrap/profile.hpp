#pragma once

#include <functional>
#include <string>

#include "editor/editor.hpp"
#include "history/expansion.hpp"
#include "history/location.hpp"
#include "history/statements.hpp"
#include "history/store.hpp"
#include "terminal/driver.hpp"
#include "terminal/event_loop.hpp"
#include "wrap/options/options.hpp"
#include "wrap/setup.hpp"
#include "wrap/words.hpp"

namespace hsh::wrap {

// The file that -H names, or else the usual one for `name`.
history::Location history_location(const HistoryOptions& options, const std::string& name);

// All that belongs to one command's name: its settings, history, words and editor.
class Profile {
 public:
  Profile(const Options& options, const std::string& name, history::Location location,
          terminal::EventLoop& loop, terminal::Driver& driver, const Warn& warn);

  // Makes ready for a line's first key. Settings, words and the history may all have changed.
  void refresh();
  // Takes the place of the words that the command line asks for.
  void complete_with(editor::Completer& completer) { completer_ = &completer; }
  // Takes the place of the store for Up, searches and `!`.
  void recall_from(history::Source& source) {
    recalled_ = &source;
    editor.set_history(recalled_);
  }
  history::Source& recalled() const { return *recalled_; }
  bool expands() const {
    return options_.history.expand || setup.config.settings.history_expansion;
  }

  Setup setup;
  history::Store history;
  history::StatementJoiner statements;
  Words words;
  editor::Editor editor;
  history::Expander expander{history::ExpansionSettings::bash()};

 private:
  const Options& options_;
  terminal::Timer close_timer_;
  editor::Completer* completer_ = nullptr;
  history::Source* recalled_ = &history;
};

// The editor that rlwrap's variables and -M name.
terminal::ExternalEditor external_editor(const Options& options);

}  // namespace hsh::wrap
