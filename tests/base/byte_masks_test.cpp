#include "base/byte_masks.hpp"

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace hsh {
namespace {

TEST(MarkBytes, FindsARangeInWholeBlocksAndInThePartialOne) {
  std::string bytes;
  for (int value = 0; value < 300; ++value) {
    bytes += static_cast<char>(value + 20);
  }
  const auto marked = [&](ByteRange range) {
    std::vector<ByteMask> masks(5);
    mark_bytes(bytes, range, masks);
    std::string found;
    for (std::size_t at = 0; at < masks.size() * mask_block_size; ++at) {
      found += ((masks[at / mask_block_size] >> (at % mask_block_size)) & 1) != 0
                   ? bytes.substr(at, 1)
                   : "";
    }
    return found;
  };
  EXPECT_EQ(marked({'0', '9'}), "01234567890123456789");
  EXPECT_EQ(marked({'q', 'q', ' '}), "Qq");
  EXPECT_EQ(marked({'\n', '\n'}), "\n");
}

}  // namespace
}  // namespace hsh
