#include "shell/suggestions.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/strings.hpp"
#include "syntax/shell.hpp"

namespace hsh::shell {
namespace {

// About the newest 20,000 entries are read, once the first prompt has been shown.
constexpr int loaded_slices = 48;
constexpr std::size_t loaded_slice_bytes = std::size_t{16} * 1024;
constexpr terminal::Milliseconds loading_delay{20};
constexpr std::size_t most_checked_words = 16;

struct PlainWord {
  syntax::Role role = syntax::Role::none;
  // Nullopt if the shell would expand it, or it is nested in another.
  std::optional<std::string> text;
};

std::vector<PlainWord> plain_words(std::string_view line) {
  using syntax::TokenKind;
  std::vector<PlainWord> words;
  for (const syntax::Token& token : syntax::lex_shell(line).tokens) {
    if (token.starts_word && words.size() == most_checked_words) {
      break;
    }
    if (token.starts_word) {
      words.push_back({token.role, ""});
    }
    if (words.empty() || token.role == syntax::Role::none) {
      continue;
    }
    const bool is_bare = token.kind == TokenKind::word || token.kind == TokenKind::number;
    const bool is_plain = is_bare
                              ? token.in(line).find_first_of("*?[{!^%") == std::string_view::npos
                              : token.kind == TokenKind::quote || token.kind == TokenKind::string ||
                                    token.kind == TokenKind::escape;
    std::optional<std::string>& text = words.back().text;
    text = text && is_plain && token.depth == 0
               ? std::optional(*text + std::string(syntax::unquoted(token, line)))
               : std::nullopt;
  }
  return words;
}

bool only_reads(std::string_view command) {
  return is_one_of(command, {".", "bat", "cat", "cd", "file", "head", "less", "more", "rm", "rmdir",
                             "source", "tail", "wc"});
}

}  // namespace

bool is_unfit(std::string_view command, const std::string& origin, const Surroundings& here) {
  // A line that defines a function, or sets PATH, makes its own commands.
  if (command.find("()") != std::string_view::npos ||
      command.find("PATH=") != std::string_view::npos) {
    return false;
  }
  // What the first command does, such as cd, may bring the files that the others need.
  int commands = 0;
  bool needs_files = false;
  bool follows_option = false;
  for (const auto& [role, text] : plain_words(command)) {
    commands += role == syntax::Role::command ? 1 : 0;
    if (role == syntax::Role::command && text) {
      needs_files = only_reads(*text);
      if ((commands == 1 || text->find('/') == std::string::npos) &&
          here.has_command(*text) == false) {
        return true;
      }
    } else if (role == syntax::Role::argument && text && commands == 1 && !text->empty()) {
      const bool is_value = std::exchange(follows_option, text->starts_with('-'));
      if (!follows_option && here.has_file(*text) == false &&
          ((needs_files && !is_value) ||
           (!origin.empty() && here.has_file(origin + '/' + *text) == true))) {
        return true;
      }
    }
  }
  return false;
}

Suggestions::Suggestions(terminal::EventLoop& loop, editor::Editor& editor, history::Source& store,
                         CommandIndex& index, std::function<void()> on_change)
    : editor_(editor),
      store_(store),
      index_(index),
      on_change_(std::move(on_change)),
      loading_(loop, [this] { load_slice(); }) {
  editor.advisers().preferred_entries = [this] { return &local_; };
  editor.advisers().is_unfit = [this](const std::string& entry) {
    const auto origin = origins_.find(entry);
    return is_unfit(entry, origin != origins_.end() ? origin->second : "",
                    {[&](const std::string& name) { return index_.has_command(name); },
                     [&](const std::string& path) { return index_.has_file(path); }});
  };
  index.on_news = [this] {
    editor_.reconsider_suggestion(false);
    on_change_();
  };
  start_over(false);
}

void Suggestions::start_over(bool hides_store) {
  recent_.clear();
  origins_.clear();
  local_ = {};
  selection_.reset();
  slices_left_ = hides_store ? 0 : loaded_slices;
  loading_.start(loading_delay);
}

void Suggestions::load_slice() {
  if (slices_left_ > 0 && !selection_) {
    selection_ = store_.select({});
  }
  const history::Selection::Wants all = [](std::string_view) { return true; };
  for (std::size_t budget = loaded_slice_bytes;
       selection_ && budget > 0 && !selection_->is_at_end();) {
    if (const history::Entry* entry = selection_->next(all, budget);
        entry != nullptr && !entry->context.directory.empty()) {
      recent_.push_front(*entry);
      origins_.emplace(entry->text, entry->context.directory);
    }
  }
  if (selection_ && --slices_left_ > 0 && !selection_->is_at_end()) {
    loading_.start(terminal::Milliseconds(0));
    return;
  }
  selection_.reset();
  choose_local_entries();
  editor_.reconsider_suggestion(true);
  on_change_();
}

void Suggestions::note_command(const std::string& text, const std::string& directory) {
  recent_.push_back({text, 0, {directory}});
  origins_[text] = directory;
  if (directory == directory_) {
    local_.add(text);
  }
}

void Suggestions::move_to(const std::string& directory) {
  if (std::exchange(directory_, directory) != directory) {
    choose_local_entries();
  }
}

void Suggestions::choose_local_entries() {
  local_ = {};
  for (const history::Entry& entry : recent_) {
    if (entry.context.directory == directory_) {
      local_.add(entry.text);
    }
  }
}

}  // namespace hsh::shell
