// Jobs at two sizes, of which one is ten times the other. Each runs in a child, whose peak memory
// is then the job's.
#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <random>

#include "base/private_directory.hpp"
#include "base/text_file.hpp"
#include "editor/completion/standard_completer.hpp"
#include "editor/defaults/own_defaults.hpp"
#include "editor/editor.hpp"
#include "history/importing.hpp"
#include "history/selection.hpp"
#include "sample.hpp"

namespace hsh::bench {
namespace {

struct QuietEditor final : editor::Host {
  QuietEditor() {
    editor::use_own_defaults(config);
    config.settings.syntax_highlighting = true;
    config.settings.language = "sql";
    editor.begin_line();
  }
  editor::Size size() const override { return {}; }
  void ring(editor::Bell /*bell*/) override {}
  void clear_screen(bool /*with_scrollback*/) override {}
  void redraw() override {}
  void leave_line() override {}
  void print(std::string_view /*lines*/) override {}
  std::optional<std::string> edit_externally(const editor::LineState& /*line*/) override {
    return {};
  }
  std::optional<editor::LineState> run_shell_command(const std::string& /*command*/,
                                                     const editor::LineState& /*line*/) override {
    return {};
  }

  editor::Config config;
  editor::Editor editor{config, *this};
};

// Each job returns whether it has had its effect.
bool type_in_block(std::int64_t lines) {
  std::string block;
  for (std::int64_t line = 0; line < lines; ++line) {
    block += "select 'a', 12 from t; -- note\n";
  }
  QuietEditor user;
  user.editor.begin_line(block);
  bool is_colored = true;
  for (const char key : std::string_view("select 1 from t")) {
    user.editor.feed({&key, 1});
    is_colored = is_colored && !user.editor.view().faces.empty();
  }
  return is_colored;
}

template <bool is_shuffled>
bool walk_menu(std::int64_t words) {
  std::mt19937 random(1);
  editor::StandardCompleter completer;
  for (std::int64_t word = 0; word < words; ++word) {
    completer.words.add("w" +
                        std::to_string(is_shuffled ? static_cast<std::int64_t>(random()) : word));
  }
  QuietEditor user;
  user.editor.set_completer(&completer);
  user.editor.feed("w\t\t1\t\t");
  return !user.editor.view().list.empty();
}

bool import_file(std::int64_t entries) {
  const PrivateDirectory directory;
  auto foreign = history::ForeignHistory::parse(
      read_file(sample_history(entries, true), history::unlimited), "", true);
  return history::merge_into({directory.path("history")}, std::move(foreign.entries)) ==
         static_cast<std::size_t>(entries);
}

bool search_by_context(std::int64_t entries) {
  history::Selection selection({sample_with_context(entries)},
                               history::Filters::parse("exit:7", "/", 0));
  std::size_t budget = history::unlimited;
  return selection.next([](std::string_view) { return true; }, budget) == nullptr;
}

void run_in_child(benchmark::State& state, bool (*job)(std::int64_t), bool needs_sample) {
  if (needs_sample) {
    sample_with_context(state.range(0));
  }
  rusage usage{};
  while (state.KeepRunning()) {
    const pid_t child = fork();
    if (child == 0) {
      _exit(job(state.range(0)) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    if (int status = 0; wait4(child, &status, 0, &usage) < 0 || status != 0) {
      state.SkipWithError("the job failed");
    }
  }
  state.counters["peak_MiB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}

const bool growth_is_registered = [] {
  const std::tuple<const char*, bool (*)(std::int64_t), std::int64_t, bool> jobs[] = {
      {"growth/block", type_in_block, 3000, false},
      {"growth/menu", walk_menu<false>, 100'000, false},
      {"growth/shuffled_menu", walk_menu<true>, 100'000, false},
      {"growth/import", import_file, 100'000, true},
      {"growth/context", search_by_context, 100'000, true}};
  for (const auto& [name, job, size, needs_sample] : jobs) {
    benchmark::RegisterBenchmark(name, run_in_child, job, needs_sample)
        ->Arg(size)
        ->Arg(10 * size)
        ->Iterations(3)
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}();

}  // namespace
}  // namespace hsh::bench
