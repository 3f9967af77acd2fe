#include <cstdlib>

#include "app/actions.hpp"
#include "editor/inputrc/dump.hpp"
#include "wrap/setup.hpp"

namespace hsh::app {

int check_inputrc(const wrap::Options& options, const std::string& file) {
  wrap::Setup setup(options.name);
  int status = EXIT_SUCCESS;
  for (const editor::inputrc::Diagnostic& diagnostic :
       file.empty() ? editor::inputrc::read_user_file(setup.config)
                    : editor::inputrc::read_file(setup.config, file)) {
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
