#include "wrap/profile.hpp"

#include <algorithm>
#include <utility>

#include "base/environment.hpp"

namespace hsh::wrap {
namespace {

std::size_t limit_for(const HistoryOptions& options, const editor::Settings& settings) {
  const int size = settings.history_size.value_or(-1);
  return options.limit.value_or(size < 0 ? history::unlimited : static_cast<std::size_t>(size));
}

// The inputrc has a say in the history's options, so it is read first.
history::StoreOptions read_options(Setup& setup, const HistoryOptions& options,
                                   history::Location location, const Warn& warn) {
  setup.config.settings.history_expansion = options.expands_by_default;
  if (const std::optional<std::string> mistake = setup.read_user_file()) {
    warn(*mistake);
  }
  return {.location = std::move(location),
          .limit = limit_for(options, setup.config.settings),
          .read_only = options.read_only,
          .duplicates = options.duplicates,
          .never_store = options.never_store,
          .share = setup.config.settings.share_history,
          .warn = warn};
}

}  // namespace

history::Location history_location(const HistoryOptions& options, const std::string& name) {
  return options.file ? history::Location{*options.file} : history::default_location(name);
}

Profile::Profile(const Options& options, const std::string& name, history::Location location,
                 terminal::Console& console, const Warn& warn)
    : setup(name),
      history(read_options(setup, options.history, std::move(location), warn)),
      words(options.completion, name, history, console.tty().descriptor(), warn),
      editor(setup.config, console),
      options_(options),
      can_dim_(!console.screen().capabilities().palette.dim.empty() && !environment("NO_COLOR")) {
  setup.newline_substitute = options.newline_substitute;
  expander.settings.charset = setup.config.charset;
  editor.set_history(&history);
  if (options.quotes) {
    editor.set_quote_characters(*options.quotes);
  }
  editor.begin_line();
}

void Profile::refresh() {
  editor::Settings& settings = setup.config.settings;
  settings.autosuggest = settings.autosuggest && can_dim_;
  history.set_limit(limit_for(options_.history, settings));
  history.set_share(settings.share_history);
  history.refresh();
  editor.set_completer(completer_ != nullptr || !words.has_source() ? completer_ : &words);
}

terminal::ExternalEditor external_editor(const Options& options) {
  const std::string usual =
      environment("EDITOR").value_or(environment("VISUAL").value_or("vi +%L"));
  return {environment("RLWRAP_EDITOR").value_or(usual), options.editor_extension};
}

}  // namespace hsh::wrap
