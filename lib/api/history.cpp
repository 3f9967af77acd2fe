#include <cstdio>

#include "history_state.hpp"

namespace hsh {
namespace {

history::StoreOptions options_for(history::Location location, History::Warn warn) {
  if (!warn) {
    warn = [](const std::string& message) {
      std::fprintf(stderr, "%s\n", Charset::of_locale().printable(message).c_str());
    };
  }
  return {.location = std::move(location), .warn = std::move(warn)};
}

}  // namespace

History::History() : History(std::make_shared<State>(options_for({}, {}))) {}

History::History(std::shared_ptr<State> state) : state_(std::move(state)) {}

History History::in_file(const std::string& path, Warn warn) {
  return History(std::make_shared<State>(options_for({.path = path}, std::move(warn))));
}

History History::of_program(std::string_view name, Warn warn) {
  return History(
      std::make_shared<State>(options_for(history::default_location(name), std::move(warn))));
}

History::History(History&& other) noexcept = default;
History& History::operator=(History&& other) noexcept = default;
History::~History() = default;

void History::add(std::string_view line) { state_->store.add(line); }

bool History::forget(std::string_view text) { return state_->store.forget(text); }

void History::set_limit(std::size_t entries) { state_->store.set_limit(entries); }

void History::for_each(const std::function<void(std::string_view)>& visit) const {
  state_->store.walk([&](std::int64_t, std::string_view entry) { visit(entry); });
}

std::optional<std::string> History::find(std::string_view text) const {
  const history::Finding finding = state_->store.find(
      {.text = text}, history::present, history::Direction::older, history::unlimited);
  if (finding.kind != history::Finding::Kind::found) {
    return std::nullopt;
  }
  return std::string(state_->store.text(finding.position));
}

History::Expansion History::expand(std::string_view line) {
  using Inner = history::Expansion::Kind;
  using Kind = Expansion::Kind;
  state_->expander.settings.charset = Charset::of_locale();
  history::Expansion result = state_->expander.expand(state_->store, line);
  const Kind kind = result.kind == Inner::expanded     ? Kind::expanded
                    : result.kind == Inner::print_only ? Kind::print_only
                    : result.kind == Inner::error      ? Kind::error
                                                       : Kind::unchanged;
  return {kind, std::move(result.text)};
}

}  // namespace hsh
