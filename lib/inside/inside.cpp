#include "inside/inside.hpp"

#include <unistd.h>

#include <utility>

#include "base/escape_parser.hpp"
#include "base/os/loader.hpp"
#include "base/strings.hpp"
#include "editor/defaults/own_defaults.hpp"

namespace hsh::inside {
namespace {

void choose_language(editor::Config& config, const std::string& name) {
  config.language_choice.forced = name.empty() ? std::nullopt : std::optional(name);
}

}  // namespace

Inside::Inside(Settings settings) : settings_(std::move(settings)) {}

void Inside::configure(editor::Config& config) const {
  editor::use_own_defaults(config);
  config.language_choice.program = settings_.name;
}

void Inside::open_history() {
  history::StoreOptions options{.location = settings_.location,
                                .limit = settings_.limit,
                                .read_only = settings_.read_only,
                                .duplicates = settings_.duplicates};
  options.location.program = settings_.name;
  if (!settings_.never_store.empty()) {
    options.never_store.emplace(settings_.never_store, history::Pattern::Case::ignored);
  }
  history_ = std::make_unique<History>(options, language_);
  history_->store.on_secret = [this](const std::string& message) { message_ = message; };
  process_ = getpid();
}

void Inside::begin_line(editor::Editor& editor, history::Source& own, bool is_private) {
  os::accept_offer();
  editor::Config& config = editor.config();
  choose_language(config, is_private ? std::string(editor::no_language) : settings_.language);
  request_ = {.prompt = text_of_last_row(editor.prompt()), .number = request_.number + 1};
  stores_line_ = !is_private && !settings_.name.empty();
  if (!message_.empty()) {
    editor.host().print("hsh: " + std::exchange(message_, {}) + '\n');
  }
  if (is_private) {
    queued_.clear();
  }
  if (!stores_line_) {
    editor.set_history(&own);
    return;
  }
  if (!history_) {
    open_history();
  }
  history_->store.set_share(config.settings.share_history);
  history_->store.refresh();
  history_->merged.follow(own);
  editor.set_history(&history_->merged);
  language_ = config.language_to_join();
  editor.set_preceding(history_->joiner.preceding(request_));
}

void Inside::watch_for_interrupt() {
  if (!queued_.empty()) {
    watch_.emplace();
  }
}

void Inside::stop_watching() {
  if (watch_ && InterruptWatch::has_seen_one()) {
    queued_.clear();
  }
  watch_.reset();
}

void Inside::accept_queued_line(editor::Editor& editor) {
  if (!queued_.empty()) {
    editor.replace_line(queued_.front(), queued_.front().size());
    queued_.pop_front();
    editor.finish(editor::Outcome::accepted);
  }
}

void Inside::end_line(editor::Editor& editor, bool may_split) {
  if (editor.outcome() != editor::Outcome::accepted) {
    queued_.clear();
    stores_line_ = false;
  }
  if (!std::exchange(stores_line_, false)) {
    return;
  }
  // A function of an editline program may have added the newline already.
  std::string text = editor.text();
  text.resize(text.size() - (text.ends_with('\n') && !may_split ? 1 : 0));
  // A program without a language may well want all the lines at once, as it gets them without hsh.
  language_ = editor.config().language_to_join();
  if (may_split && editor.config().language() != nullptr && text.find('\n') != std::string::npos) {
    const std::vector<std::string> lines = split(text, "\n");
    queued_.insert(queued_.begin(), lines.begin() + 1, lines.end());
    text = lines.front();
    editor.buffer().overwrite(text);
  }
  history_->store.set_stores_secrets(editor.settings().store_secrets);
  history_->joiner.add(text, request_);
}

void Inside::close() {
  // A child that the program has forked must not write the same lines again.
  if (history_ && process_ == getpid()) {
    history_->store.close();
  }
}

}  // namespace hsh::inside
