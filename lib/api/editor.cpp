#include <algorithm>
#include <stdexcept>
#include <utility>

#include "base/environment.hpp"
#include "base/face_names.hpp"
#include "editor/completion/word.hpp"
#include "editor/defaults/own_defaults.hpp"
#include "editor/inputrc/reader.hpp"
#include "editor_state.hpp"

namespace hsh {
namespace {

// A view's faces are in order, inside the text and apart. A program's need not be.
std::vector<editor::FaceSpan> faces_of(std::vector<Highlight> highlights, std::size_t size) {
  std::ranges::stable_sort(highlights, {}, &Highlight::begin);
  std::vector<editor::FaceSpan> faces;
  for (const Highlight& each : highlights) {
    const editor::Span span{std::max(each.begin, faces.empty() ? 0 : faces.back().span.end),
                            std::min(each.end, size)};
    if (const std::optional<Face> face = parse_face(each.face); face && span.begin < span.end) {
      faces.push_back({span, *face});
    }
  }
  return faces;
}

}  // namespace

Editor::State::State(std::string application) {
  config.application = std::move(application);
  config.terminal = terminal_type();
  editor::use_own_defaults(config);
}

void Editor::State::prepare_line(std::string prompt) {
  if (!std::exchange(has_read_inputrc, true)) {
    editor::inputrc::read_user_file(config);
  }
  if (history) {
    history->store.set_share(config.settings.share_history);
    history->store.refresh();
  }
  editor.set_prompt(std::move(prompt));
}

Outcome Editor::State::outcome_of(editor::Outcome outcome) {
  for (; outcome == editor::Outcome::suspend; outcome = editor.feed({})) {
    if (suspend) {
      suspend();
    }
  }
  return outcome == editor::Outcome::editing        ? Outcome::editing
         : outcome == editor::Outcome::accepted     ? Outcome::accepted
         : outcome == editor::Outcome::end_of_input ? Outcome::end_of_input
                                                    : Outcome::interrupted;
}

editor::Completions Editor::State::complete(const editor::CompletionRequest& request) {
  const auto quoting = editor::Quoting::none;
  const editor::Word word = editor::word_before(request.line, request.point, " \t\n", quoting);
  editor::Completions completions = editor::completions_for(word, quoting);
  const editor::Folding folding = editor::folding_for(request);
  for (Completion& each : completer(word.text, request.line.substr(0, word.start))) {
    if (folding.starts_with(each.word, word.text)) {
      completions.candidates.push_back({std::move(each.word), false, std::move(each.description)});
    }
  }
  return completions;
}

editor::Size Editor::State::size() const { return terminal ? terminal->size() : editor::Size{}; }

void Editor::State::ring(editor::Bell bell) {
  if (terminal != nullptr) {
    terminal->ring(bell);
  }
}

void Editor::State::clear_screen(bool with_scrollback) {
  if (terminal != nullptr) {
    terminal->clear_screen(with_scrollback);
  }
}

void Editor::State::redraw() {
  if (terminal != nullptr) {
    terminal->redraw();
  }
}

void Editor::State::leave_line() {
  if (terminal != nullptr) {
    terminal->leave_line();
  }
}

void Editor::State::print(std::string_view lines) {
  if (terminal != nullptr) {
    terminal->print(lines);
  }
}

std::optional<std::string> Editor::State::edit_externally(const LineState& line) {
  return terminal != nullptr ? terminal->edit_externally(line) : std::nullopt;
}

std::optional<editor::LineState> Editor::State::run_shell_command(const std::string& command,
                                                                  const LineState& line) {
  return terminal != nullptr ? terminal->run_shell_command(command, line) : std::nullopt;
}

Editor::Editor(std::string application) : state_(std::make_unique<State>(std::move(application))) {}

Editor::~Editor() = default;

void Editor::set_history(History& history) {
  state_->editor.set_history(&history.state_->store);
  state_->history = history.state_;
}

void Editor::set_completer(Completer completer) {
  if (!completer) {
    set_describing_completer({});
    return;
  }
  set_describing_completer([words = std::move(completer)](auto word, auto before) {
    std::vector<Completion> completions;
    for (std::string& each : words(word, before)) {
      completions.push_back({std::move(each), {}});
    }
    return completions;
  });
}

void Editor::set_describing_completer(DescribingCompleter completer) {
  state_->completer = std::move(completer);
  state_->editor.set_completer(state_->completer ? state_.get() : nullptr);
}

void Editor::set_language(std::string_view name) {
  if (const std::string problem = editor::check_language_name(name); !problem.empty()) {
    throw std::invalid_argument(problem);
  }
  state_->config.settings.language = name;
}

void Editor::set_highlighter(Highlighter highlighter) {
  auto& adviser = state_->editor.advisers().highlighter;
  adviser = nullptr;
  if (highlighter) {
    adviser = [highlighter = std::move(highlighter)](std::string_view text) {
      return faces_of(highlighter(text), text.size());
    };
  }
}

void Editor::set_validator(Validator validator) {
  state_->editor.advisers().validator = std::move(validator);
}

void Editor::set_hinter(Hinter hinter) { state_->editor.advisers().hinter = std::move(hinter); }

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is a released one.
void Editor::add_command(std::string name, Command command) {
  state_->config.commands.add(
      {name, "A command of the program's.",
       [this, command = std::move(command)](editor::Context&) { command(*this); }});
}

std::vector<std::string> Editor::configure(std::string_view inputrc) {
  std::vector<std::string> messages;
  for (const auto& each : editor::inputrc::read_text(state_->config, inputrc, "inputrc")) {
    messages.push_back(each.to_string());
  }
  return messages;
}

Outcome Editor::begin_line(std::string prompt, std::string_view initial) {
  state_->prepare_line(std::move(prompt));
  state_->editor.begin_line(initial);
  return feed({});
}

Outcome Editor::feed(std::string_view keys) {
  return state_->outcome_of(state_->editor.feed(keys));
}

std::optional<std::chrono::milliseconds> Editor::timeout() const {
  if (state_->timeout) {
    return state_->timeout();
  }
  const auto timeout = state_->editor.timeout();
  return !timeout && state_->editor.has_work() ? std::chrono::milliseconds(0) : timeout;
}

Outcome Editor::time_out() {
  if (state_->editor.timeout()) {
    return state_->outcome_of(state_->editor.time_out());
  }
  state_->editor.work();
  return feed({});
}

const std::string& Editor::text() const { return state_->editor.text(); }

std::size_t Editor::point() const { return state_->editor.point(); }

void Editor::replace_line(std::string_view text, std::size_t point) {
  state_->editor.replace_line(text, point);
}

}  // namespace hsh
