// Searches through a history file, each from opening it to the last result.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "editor/fuzzy/ranking.hpp"
#include "editor/history/cursor.hpp"
#include "history/store.hpp"
#include "sample.hpp"

namespace hsh::bench {
namespace {

// Stamped, as new files are. fzf gets the same lines without stamps.
history::StoreOptions sample_store(const benchmark::State& state) {
  return {.location = {sample_history(state.range(0), true)}, .read_only = true};
}

void recall_newest(benchmark::State& state) {
  const history::StoreOptions options = sample_store(state);
  while (state.KeepRunning()) {
    history::Store store(options);
    benchmark::DoNotOptimize(store.text(store.newest().value()));
  }
}

void find_oldest(benchmark::State& state) {
  const history::StoreOptions options = sample_store(state);
  while (state.KeepRunning()) {
    history::Store store(options);
    const history::Finding finding =
        store.find({"the oldest"}, history::present, history::Direction::older, history::unlimited);
    if (store.text(finding.position) != oldest_entry) {
      state.SkipWithError("not found");
    }
  }
}

// A key waits for one slice at most.
void fuzzy_hsh(benchmark::State& state, const char* query) {
  using Clock = std::chrono::steady_clock;
  const history::StoreOptions options = sample_store(state);
  std::vector<double> slices;
  while (state.KeepRunning()) {
    history::Store store(options);
    editor::fuzzy::Ranking ranking(editor::fuzzy::Pattern(query, Charset::utf8()));
    while (!ranking.is_complete()) {
      const Clock::time_point start = Clock::now();
      ranking.advance(store, editor::search_slice);
      slices.push_back(std::chrono::duration<double, std::milli>(Clock::now() - start).count());
    }
  }
  std::ranges::sort(slices);
  state.counters["median_slice_ms"] = slices[slices.size() / 2];
}

void fuzzy_with_filter(benchmark::State& state, const char* query) {
  const history::Filters filters = history::Filters::parse("exit:0", "/", 0);
  const history::Location location{sample_with_context(state.range(0))};
  while (state.KeepRunning()) {
    history::Selection selection(location, filters);
    editor::fuzzy::Ranking ranking(editor::fuzzy::Pattern(query, Charset::utf8()));
    while (!ranking.is_complete()) {
      ranking.advance(selection, editor::search_slice);
    }
  }
}

void fuzzy_fzf(benchmark::State& state, const char* query) {
  const std::string command = "fzf --filter '" + std::string(query) + "' >/dev/null <'" +
                              sample_history(state.range(0)) + "'";
  while (state.KeepRunning()) {
    // Its status is 1 if nothing matches.
    if (const int status = std::system(command.c_str()); WEXITSTATUS(status) > 1) {
      state.SkipWithError("fzf failed");
    }
  }
}

const bool registered = [] {
  for (const auto& [name, function] :
       {std::pair{"recall_newest", &recall_newest}, std::pair{"find_oldest", &find_oldest}}) {
    benchmark::RegisterBenchmark(name, function)
        ->Arg(1'000'000)
        ->Arg(10'000'000)
        ->Unit(benchmark::kMillisecond);
  }
  // Many poor matches, two words, few matches, and none.
  for (const char* query : {"tst", "gcm orig", "mk99999", "qz"}) {
    for (const auto& [name, function] :
         {std::pair{"fuzzy/hsh/", &fuzzy_hsh}, std::pair{"fuzzy/filtered/", &fuzzy_with_filter},
          std::pair{"fuzzy/fzf/", &fuzzy_fzf}}) {
      benchmark::RegisterBenchmark((name + std::string(query)).c_str(), function, query)
          ->Arg(1'000'000)
          ->UseRealTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
  return true;
}();

}  // namespace
}  // namespace hsh::bench
