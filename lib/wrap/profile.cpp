#include "wrap/profile.hpp"

#include <algorithm>
#include <utility>

#include "base/environment.hpp"

namespace hsh::wrap {
namespace {

// Enough for the next line of a script. Sync tools wait for a file to be closed.
constexpr terminal::Milliseconds files_stay_open{20};

std::size_t limit_for(const HistoryOptions& options, const editor::Settings& settings) {
  const int size = settings.history_size.value_or(-1);
  return options.limit.value_or(size < 0 ? history::unlimited : static_cast<std::size_t>(size));
}

// The inputrc has a say in the history's options, so it is read first.
history::StoreOptions read_options(Setup& setup, const Options& all, history::Location location,
                                   const Warn& warn) {
  const HistoryOptions& options = all.history;
  setup.config.settings.history_expansion = options.expands_by_default;
  setup.config.settings.blink_matching_paren &= all.blinks_by_default;
  if (const std::optional<std::string> mistake = setup.read_user_file()) {
    warn(*mistake);
  }
  setup.config.language_choice.forced = all.language;
  for (const std::string& mistake : setup.config.language_mistakes()) {
    warn(mistake);
  }
  return {.location = std::move(location),
          .limit = limit_for(options, setup.config.settings),
          .read_only = options.read_only,
          .duplicates = options.duplicates,
          .never_store = options.never_store,
          .share = setup.config.settings.share_history,
          .stores_secrets = setup.config.settings.store_secrets,
          .warn = warn};
}

}  // namespace

history::Location history_location(const HistoryOptions& options, const std::string& name) {
  return options.file ? history::named_location(*options.file, name)
                      : history::default_location(name);
}

Profile::Profile(const Options& options, const std::string& name, history::Location location,
                 terminal::EventLoop& loop, terminal::Driver& driver, const Warn& warn)
    : setup(name, driver.screen().capabilities()),
      history(read_options(setup, options, std::move(location), warn)),
      statements(history, [this] { return setup.config.language_to_join(); }),
      words(options.completion, name, history, {loop, driver}, warn),
      editor(setup.config, driver),
      options_(options),
      close_timer_(loop, [this] { history.close_files(); }) {
  history.on_files_left_open = [this] { close_timer_.start(files_stay_open); };
  setup.newline_substitute = options.newline_substitute;
  expander.settings.charset = setup.config.charset;
  editor.set_history(&history);
  if (options.quotes) {
    editor.set_quote_characters(*options.quotes);
  }
  editor.begin_line();
}

void Profile::refresh() {
  const editor::Settings& settings = setup.config.settings;
  history.set_limit(limit_for(options_.history, settings));
  history.set_share(settings.share_history);
  history.set_stores_secrets(settings.store_secrets);
  if (words.standard.directory) {
    history.set_directory(words.standard.directory());
  }
  history.refresh();
  editor.set_completer(completer_ != nullptr || !words.has_source() ? completer_ : &words);
}

terminal::ExternalEditor external_editor(const Options& options) {
  const std::string usual = terminal::ExternalEditor::of_environment("vi +%L").command;
  return {environment("RLWRAP_EDITOR").value_or(usual), options.editor_extension};
}

}  // namespace hsh::wrap
