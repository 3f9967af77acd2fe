// Which note of a context file belongs to which entry, after the history has been rewritten.
#pragma once

#include <memory>
#include <string>

#include "history/file/content.hpp"

namespace hsh::history {

using SharedContent = std::shared_ptr<const Content>;

// A quick test: whether the last note's offset is still that of its entry. Any change before that
// entry moves it.
bool is_in_step(const SharedContent& history, const SharedContent& notes);

// The context file as it should be for this history: the notes of the entries that it has, in their
// order and with their offsets.
std::string aligned_notes(const SharedContent& history, const Content& notes);

}  // namespace hsh::history
