#include "user.hpp"

#include <sys/wait.h>

#include <sstream>

#include "base/environment.hpp"

namespace hsh::test {

User::User() {
  home.write_program("bin/repl", R"(#!/bin/sh
while printf 'ask> ' && IFS= read -r line; do printf 'saw <%s>\n' "$line"; done
)");
  home.write_program("bin/await", "#!/bin/sh\nuntil [ -e \"$1\" ]; do sleep 0.01; done\n");
  inputrc("");
}

Variables User::variables() const {
  return {{"PATH", HSH_BINARY_DIR ":" + home.path("bin") + ':' + environment("PATH").value_or("")}};
}

TerminalRun& User::start(const std::string& script, TerminalRun::Setting setting) {
  setting.home = home.path();
  setting.variables.merge(variables());
  terminal_.reset();
  terminal_ = std::make_unique<TerminalRun>(std::vector<std::string>{"sh", "-c", script}, setting);
  return *terminal_;
}

TerminalRun& User::start_repl(const std::string& options) {
  EXPECT_TRUE(start("exec hsh " + options + " repl").shows("ask>"));
  return terminal();
}

TerminalRun& User::start_dash() {
  EXPECT_TRUE(start("PS1='% ' exec dash -i").shows("%"));
  return terminal();
}

testing::AssertionResult User::enter(const std::string& keys, const std::string& line) {
  const std::size_t seen = terminal().output().size();
  terminal().type(keys + '\r');
  const std::string answer = "saw <" + line + ">\r";
  return terminal().until([&] {
    const std::size_t at = terminal().output().find(answer, seen);
    return at != std::string::npos && terminal().output().find("> ", at) != std::string::npos;
  });
}

int User::leave() {
  terminal().type("\004");
  return terminal().status();
}

User::Result User::run(const std::string& script) {
  TerminalRun shell({"sh", "-c", "{ " + script + "\n} </dev/null >.out 2>.err"},
                    {home.path(), variables()});
  const int status = shell.status();
  return {WEXITSTATUS(status), home.read(".out"), home.read(".err")};
}

Entries User::entries(const std::string& file) const {
  Entries entries;
  std::istringstream lines(home.read(file));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('#')) {
      entries.push_back(line);
    }
  }
  return entries;
}

}  // namespace hsh::test
