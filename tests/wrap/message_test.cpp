#include "wrap/filter/message.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace hsh::wrap {
namespace {

TEST(FilterMessage, IsTakenOnlyWhenItIsWhole) {
  const std::string wire = Message{Tag::prompt, "a\nb"}.encoded();
  for (std::size_t size = 0; size < wire.size(); ++size) {
    std::string start = wire.substr(0, size);
    EXPECT_FALSE(Message::take(start));
  }
  std::string two = wire + wire;
  const Message message = Message::take(two).value_or(Message{});
  EXPECT_EQ(message.tag, Tag::prompt);
  EXPECT_EQ(message.text, "a\nb");
  EXPECT_EQ(two, wire);
}

TEST(FilterMessage, NonsenseIsRefused) {
  for (std::string bytes :
       {std::string("hello"), std::string("\1\xff\xff\xff\x7f"), std::string("\1\0\0\0\0", 5)}) {
    EXPECT_THROW(Message::take(bytes), std::runtime_error);
  }
}

TEST(FilterMessage, FieldsHaveTheirSizesInFront) {
  const std::vector<std::string> fields{"", "0123456789"};
  EXPECT_EQ(join_fields(fields), "000000000000000a0123456789");
  EXPECT_EQ(split_fields(join_fields(fields)), fields);
  EXPECT_FALSE(split_fields("00000005abc"));
  EXPECT_FALSE(split_fields("0000000gabc"));
}

}  // namespace
}  // namespace hsh::wrap
