#include <cstdlib>

#include <unistd.h>
#include "app/actions.hpp"
#include "editor/inputrc/dump.hpp"
#include "wrap/setup.hpp"

namespace hsh::app {

int check_inputrc(const wrap::Options& options, const std::string& file) {
  wrap::Setup setup(options.name);
  const std::string path = file.empty() ? editor::inputrc::user_file() : file;
  int status = EXIT_SUCCESS;
  if (file.empty() && access(path.c_str(), F_OK) != 0) {
    return status;  // To have no inputrc is no mistake.
  }
  for (const editor::inputrc::Diagnostic& diagnostic :
       editor::inputrc::check_file(setup.config, path)) {
    if (!diagnostic.foreign) {
      print(diagnostic.to_string() + '\n');
      status = EXIT_FAILURE;
    }
  }
  return status;
}

int dump_inputrc(const wrap::Options& options) {
  wrap::Setup setup(options.name);
  if (const std::optional<std::string> mistake = setup.read_user_file();
      mistake && options.warnings) {
    complain(*mistake);
  }
  print(editor::inputrc::dump(setup.config));
  return EXIT_SUCCESS;
}

}  // namespace hsh::app
