#pragma once

#include <string>
#include <string_view>

#include "wrap/options/options.hpp"

// What the options make of the text before the cursor.
namespace hsh::wrap {

// A prompt after -S, -A! and -p.
std::string restyled(const std::string& prompt, const PromptOptions& options, bool can_color);

// Whether a prompt ends in the one that -a names.
bool is_password_prompt(std::string_view prompt, const Options& options);

}  // namespace hsh::wrap
