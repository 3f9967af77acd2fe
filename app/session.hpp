#pragma once

#include <functional>
#include <memory>

#include "wrap/line_handler.hpp"

// What standing in front of a command and in front of a shell have in common.
namespace hsh::app {

using MakeHandler = std::function<std::unique_ptr<wrap::LineHandler>(wrap::Parts&)>;

// False if stdin is no terminal, or another program edits its lines.
bool has_keys_to_edit();

// Returns the command's exit status, or dies by the signal that ended it.
int run_session(const wrap::Options& options, const MakeHandler& make_handler);

}  // namespace hsh::app
