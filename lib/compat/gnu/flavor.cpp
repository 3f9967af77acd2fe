// What libreadline and libhistory have, and libedit lacks or has in another way.

#include "compat/history/flavor.hpp"

#include <cstdio>

#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"

namespace hsh::compat {
namespace {

// The callers of xmalloc never test its result.
void* allocated_or_exit(void* memory) {
  if (memory == nullptr) {
    std::fputs("readline: out of memory\n", stderr);
    std::exit(2);
  }
  return memory;
}

}  // namespace

history::Dialect flavor::dialect_of_new_files() { return history::Dialect::plain; }

bool flavor::reads_like_libedit() { return false; }

void flavor::read_own_settings(editor::Config& /*config*/) {}

bool flavor::parse_own_line(editor::Config& /*config*/, std::string_view /*line*/) { return false; }

}  // namespace hsh::compat

using namespace hsh::compat;

HISTORY_STATE* history_get_history_state() {
  return guarded<HISTORY_STATE*>(nullptr, [] {
    auto* state = allocate<HISTORY_STATE>();
    *state = history_state();
    return state;
  });
}

// No header has these, but parted and Perl's Term::ReadLine::Gnu import them. They are weak because
// many programs have their own.
extern "C" {

[[gnu::weak]] void* xmalloc(std::size_t size) {
  return allocated_or_exit(std::malloc(size > 0 ? size : 1));
}

[[gnu::weak]] void* xrealloc(void* memory, std::size_t size) {
  return allocated_or_exit(std::realloc(memory, size > 0 ? size : 1));
}

[[gnu::weak]] void xfree(void* memory) { std::free(memory); }
}
