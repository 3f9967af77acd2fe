// The same calls on our libhistory and on GNU's, with a million entries.

#include <benchmark/benchmark.h>
#include <dlfcn.h>

#include <cstdlib>
#include <stdexcept>

#include "sample.hpp"

namespace hsh::bench {
namespace {

constexpr int large = 1'000'000;

enum class Maker { hsh, gnu };

class CLibrary {
 public:
  explicit CLibrary(Maker maker) {
    // GNU's comes first. Afterwards its name would find ours.
    static void* const gnu = dlopen("libhistory.so.8", RTLD_NOW | RTLD_LOCAL);
    static void* const ours = dlopen(OUR_HISTORY, RTLD_NOW | RTLD_LOCAL);
    if (gnu == nullptr || ours == nullptr || gnu == ours) {
      throw std::runtime_error("cannot load both libraries");
    }
    handle_ = maker == Maker::gnu ? gnu : ours;
  }

  ~CLibrary() {
    function<void()>("clear_history")();
    function<int()>("unstifle_history")();
  }

  template <typename Signature>
  Signature* function(const char* name) const {
    return reinterpret_cast<Signature*>(dlsym(handle_, name));
  }

  void load(int entries) const {
    if (function<int(const char*)>("read_history")(sample_history(entries).c_str()) != 0) {
      throw std::runtime_error("cannot read the sample");
    }
  }

 private:
  void* handle_;
};

void read_history(benchmark::State& state, Maker maker) {
  const CLibrary library(maker);
  library.load(large);
  while (state.KeepRunning()) {
    state.PauseTiming();
    library.function<void()>("clear_history")();
    state.ResumeTiming();
    library.load(large);
  }
}

void history_search(benchmark::State& state, Maker maker) {
  const CLibrary library(maker);
  library.load(large);
  while (state.KeepRunning()) {
    library.function<void()>("using_history")();
    if (library.function<int(const char*, int)>("history_search")("the oldest", -1) < 0) {
      state.SkipWithError("not found");
    }
  }
}

void history_expand(benchmark::State& state, Maker maker, std::string line) {
  const CLibrary library(maker);
  library.load(large);
  auto* const rewind = library.function<void()>("using_history");
  auto* const expand = library.function<int(char*, char**)>("history_expand");
  while (state.KeepRunning()) {
    rewind();
    char* output = nullptr;
    if (expand(line.data(), &output) < 0) {
      state.SkipWithError(output);
    }
    std::free(output);
  }
}

void add_history_stifled(benchmark::State& state, Maker maker) {
  const CLibrary library(maker);
  library.load(static_cast<int>(state.range(0)));
  library.function<void(int)>("stifle_history")(static_cast<int>(state.range(0)));
  auto* const add = library.function<void(const char*)>("add_history");
  while (state.KeepRunning()) {
    add("one more line of an ordinary length");
  }
}

BENCHMARK_CAPTURE(read_history, hsh, Maker::hsh)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_history, gnu, Maker::gnu)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(history_search, hsh, Maker::hsh)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(history_search, gnu, Maker::gnu)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(history_expand, nothing_hsh, Maker::hsh, "git commit -m 'a line' src/main");
BENCHMARK_CAPTURE(history_expand, nothing_gnu, Maker::gnu, "git commit -m 'a line' src/main");
BENCHMARK_CAPTURE(history_expand, last_hsh, Maker::hsh, "sudo !!");
BENCHMARK_CAPTURE(history_expand, last_gnu, Maker::gnu, "sudo !!");
BENCHMARK_CAPTURE(history_expand, words_hsh, Maker::hsh, "echo !-2:1-3 !$:h !!:gs/ /_/");
BENCHMARK_CAPTURE(history_expand, words_gnu, Maker::gnu, "echo !-2:1-3 !$:h !!:gs/ /_/");
BENCHMARK_CAPTURE(history_expand, oldest_hsh, Maker::hsh, "!Zero")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(history_expand, oldest_gnu, Maker::gnu, "!Zero")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(add_history_stifled, hsh, Maker::hsh)->Arg(100)->Arg(large);
BENCHMARK_CAPTURE(add_history_stifled, gnu, Maker::gnu)->Arg(100)->Arg(large);

}  // namespace
}  // namespace hsh::bench
