#include "shell/command_log.hpp"

#include <algorithm>
#include <utility>

#include "shell/own_file.hpp"

namespace hsh::shell {

CommandLog::CommandLog(history::Store& store, history::Location location, const ShellList* list,
                       const Report& first, Censor censor)
    : store_(store),
      location_(std::move(location)),
      list_(list),
      censor_(std::move(censor)),
      directory_(first.value("PWD")),
      own_file_(first.value("HISTFILE")),
      saves_(first.saves()),
      saved_to_(location_) {
  saved_to_.import_from = own_file_;
}

void CommandLog::note_typed(const std::string& text, bool remember, bool continues) {
  if (!continues || command_.typed.empty() || command_.is_stored) {
    command_ = {};
    command_.typed = text;
  } else {
    command_.typed += '\n' + text;
  }
  command_.remember = command_.remember && remember;
}

void CommandLog::note_start(std::optional<std::string> text, bool is_private) {
  command_.text = saves_ ? std::move(text) : std::nullopt;
  command_.is_private = is_private || !saves_ || !command_.remember;
  command_.is_stored = false;
  command_.directory = directory_;
  command_.started = Clock::now();
}

void CommandLog::store_running() {
  if (command_.text && !std::exchange(command_.is_stored, true)) {
    store_command(*command_.text);
  }
}

// A shell that shares its history has other terminals' commands among the added entries.
std::vector<std::string> CommandLog::texts_to_store(const ShellList::Change& change) const {
  const std::vector<std::string>& added = change.added;
  if (list_ == nullptr) {
    return command_.text ? std::vector{*command_.text} : std::vector<std::string>{};
  }
  if (std::ranges::find(added, command_.typed) != added.end()) {
    return {command_.typed};
  }
  const std::ptrdiff_t most = command_.started || !command_.typed.empty() ? 2 : 0;
  return {added.end() - std::min(std::ssize(added), most), added.end()};
}

void CommandLog::note_end(const Report& report, const ShellList::Change& change) {
  Ending ending;
  if (command_.started) {
    const auto time =
        std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - *command_.started);
    ending = {{}, report.status(), time.count()};
  }
  // The settings both before and after it count, so that a command cannot undo its own privacy.
  const bool saves = std::exchange(saves_, report.saves()) && saves_;
  const std::vector<std::string> texts =
      saves ? texts_to_store(change) : std::vector<std::string>{};
  for (const std::string& text : texts) {
    if (!command_.is_stored || text != command_.text) {
      store_command(text, &text == &texts.back() ? std::exchange(ending, {}) : std::nullopt);
    }
  }
  if (ending && !command_.entry.empty()) {
    store_.finish(command_.entry, *ending);
  }
  // A command can take itself out of the list, as `fc -s` does.
  if (command_.is_stored && command_.text && list_ != nullptr && !list_->contains(*command_.text)) {
    withdraw({*command_.text});
  }
  // With another file comes another list, which says nothing about the old one's entries.
  if (std::exchange(own_file_, report.value("HISTFILE")) == own_file_) {
    handled_.insert(change.deleted.begin(), change.deleted.end());
    store_.forget_all({change.deleted.begin(), change.deleted.end()});
    withdraw(change.cleared);
  }
  saved_to_.import_from = saves_ ? own_file_ : saved_to_.import_from;
  directory_ = report.value("PWD");
  store_.set_directory(directory_);
  command_ = {};
}

void CommandLog::store_command(const std::string& text, const Ending& ending) {
  const std::string& directory = command_.started ? command_.directory : directory_;
  command_.entry = store(text, directory, command_.remember, ending);
  if (!command_.entry.empty() && on_stored) {
    on_stored(command_.entry, directory);
  }
}

// Every command of a shell is stored here.
std::string CommandLog::store(const std::string& text, const std::string& directory, bool remember,
                              const Ending& ending) {
  handled_.insert(text);
  const std::string trimmed = text.substr(0, text.find_last_not_of('\n') + 1);
  std::string entry = remember && !trimmed.empty() ? censor_(trimmed).value_or("") : "";
  store_.set_directory(directory);
  ending ? store_.add_finished(entry, *ending) : store_.add(entry);
  store_.set_directory(directory_);
  return entry;
}

void CommandLog::withdraw(const std::vector<std::string>& texts) {
  history::TextSet unwanted;
  for (const std::string& text : texts) {
    if (handled_.contains(text)) {
      unwanted.insert(text);
    }
  }
  if (!unwanted.empty()) {
    for (const std::string& text : own_entries(saved_to_)) {
      unwanted.erase(text);
    }
    store_.forget_all(unwanted);
  }
}

void CommandLog::take_in_once() {
  if (!std::exchange(has_taken_in_, true)) {
    take_in();
  }
}

void CommandLog::take_in() {
  if (saves_ && !own_file_.empty() && own_file_ == location_.import_from) {
    take_in_own_file(location_, handled_, [this](const std::string& text) {
      if (!store_.is_secret(text)) {
        store(text, "");
      }
    });
  }
}

void CommandLog::close() {
  store_running();
  // To unset HISTFILE before leaving is the usual way to save nothing of a session.
  if (!saves_ && own_file_ != saved_to_.import_from) {
    withdraw({handled_.begin(), handled_.end()});
  }
  take_in();
}

}  // namespace hsh::shell
