// Programs are built against an installation that has been moved, as their authors would.

#include <gmock/gmock.h>

#include <cstdlib>

#include "support/scratch.hpp"

namespace hsh {
namespace {

class Installed : public testing::Test {
 protected:
  void SetUp() override {
    if (HSH_SANITIZE) {
      GTEST_SKIP() << "The installed files do not ask for the sanitizers' runtime.";
    }
    ASSERT_EQ(output_of("'" HSH_CMAKE "' --install '" HSH_BINARY_DIR "' --prefix first >log && "
                        "mv first moved && echo moved"),
              "moved\n");
  }

  // With its errors.
  std::string output_of(const std::string& script) const {
    home.write("script", "export HOME=$PWD INPUTRC=/dev/null TERM=dumb\nunset EDITRC\n" + script);
    const std::string command = "cd '" + home.path() + "' && sh script >output 2>&1";
    EXPECT_EQ(std::system(command.c_str()), 0) << script;
    return home.read("output");
  }

  test::Scratch home;
};

TEST_F(Installed, CMakeFindsItForAnExample) {
  EXPECT_EQ(
      output_of("'" HSH_CMAKE "' -S '" HSH_SOURCE_DIR "/examples' -B build "
                "-DCMAKE_PREFIX_PATH=\"$PWD/moved\" -DCMAKE_CXX_COMPILER='" HSH_CXX "' >log &&"
                "'" HSH_CMAKE "' --build build --target prompt >log && "
                "grep -c '^hsh_DIR.*/moved/' build/CMakeCache.txt && echo fig | build/prompt"),
      "1\nYou chose fig\n");
}

TEST_F(Installed, PkgConfigLinksCProgramsBothWays) {
  struct Library {
    std::string name;
    std::string flags;
    const char* printed;
  };
  // GNU's own libraries would not know the inputrc's command, nor libedit the inputrc.
  home.write("inputrc", "C-t: shell-backward-word\n");
  home.write(".editrc", "bind -s ^G editrc\n");
  for (const auto& [name, flags, printed] :
       {Library{"history", "-DHISTORY_ONLY", "[1]\n"}, Library{"readline", "", "[ab]\n"},
        Library{"libedit", "-DHISTORY_ONLY -DEDITLINE", "[1]\n"},
        Library{"libedit", "-DEDITLINE", "[aeditrcb]\n"}}) {
    for (const char* linkage : {"", "--static"}) {
      const std::string script =
          "export PKG_CONFIG_LIBDIR=$(find \"$PWD/moved\" -name pkgconfig)\n"
          "'" HSH_CC "' '" HSH_SOURCE_DIR
          "/tests/examples/lines.c' $flags $linkage "
          "$(pkg-config $linkage --cflags --libs $name) -o lines &&\n"
          "printf 'b\\024a\\007\\n' | INPUTRC=inputrc ./lines";
      std::string variables = "linkage=" + std::string(linkage);
      variables.append(" name=").append(name).append(" flags='").append(flags).append("'\n");
      EXPECT_THAT(output_of(variables + script), testing::EndsWith(printed)) << variables;
    }
  }
}

}  // namespace
}  // namespace hsh
