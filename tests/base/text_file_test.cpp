#include "base/text_file.hpp"

#include <gmock/gmock.h>

#include "base/limits.hpp"

namespace hsh {

using namespace std::string_literals;

TEST(TextFile, ReadsTheSameHoweverItWasSaved) {
  for (const std::string& saved :
       {"a\né\n"s, "a\r\né\r\n"s, "a\ré\r"s, "\ufeffa\né\n"s, "\xff\xfe\x61\0\n\0\xe9\0\n\0"s,
        "\xfe\xff\0a\0\r\0\n\0\xe9\0\n"s, "a\0\n\0\xe9\0\n\0"s}) {
    EXPECT_EQ(clean_text(saved), "a\né\n");
  }
}

TEST(TextFile, KeepsACarriageReturnInsideALine) { EXPECT_EQ(clean_text("a\rb\n"), "a\rb\n"); }

TEST(TextFile, RefusesAnEndlessFileByName) {
  EXPECT_THAT([] { read_text_file("/dev/zero", limits::mebibyte); },
              testing::ThrowsMessage<std::system_error>(
                  testing::HasSubstr("/dev/zero: past the limit of 1 MiB")));
}

}  // namespace hsh
