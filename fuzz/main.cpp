// One program for all targets. $HSH_FUZZ_TARGET chooses.

#include <clocale>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "base/environment.hpp"
#include "targets.hpp"

namespace hsh::fuzz {

void require(bool holds, const char* rule) {
  if (!holds) {
    std::fprintf(stderr, "broken: %s\n", rule);
    std::abort();
  }
}

unsigned take_byte(std::string_view& input) {
  const unsigned byte = input.empty() ? 0 : static_cast<unsigned char>(input.front());
  input.remove_prefix(input.empty() ? 0 : 1);
  return byte;
}

namespace {

using Target = void (*)(std::string_view);

Target chosen_target() {
  std::setlocale(LC_ALL, "C.UTF-8");
  const std::map<std::string, Target> targets{{"keys", keys},
                                              {"inputrc", inputrc},
                                              {"editrc", editrc},
                                              {"expansion", expansion},
                                              {"history-file", history_file},
                                              {"context-file", context_file},
                                              {"import", import_file},
                                              {"secrets", secrets},
                                              {"output", output},
                                              {"filter", filter},
                                              {"shell-line", shell_line},
                                              {"lexer", lexer},
                                              {"language-file", language_file}};
  const auto found = targets.find(environment("HSH_FUZZ_TARGET").value_or(""));
  require(found != targets.end(), "HSH_FUZZ_TARGET names a target");
  return found->second;
}

}  // namespace
}  // namespace hsh::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto target = hsh::fuzz::chosen_target();
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
