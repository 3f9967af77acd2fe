#pragma once

#include <string>

#include "editor/config.hpp"

namespace hsh::editor::inputrc {

// Every variable, then every binding of the three main keymaps, as an inputrc that GNU readline
// can read too.
std::string dump(const Config& config);

// What the commands dump-variables, dump-functions and dump-macros print.
enum class Style { prose, inputrc };
std::string dump_variables(const Config& config, Style style);
std::string dump_functions(const Config& config, Style style);
std::string dump_macros(const Config& config, Style style);
// The part of dump_functions that is about one command.
std::string dump_function(const Keymap& keymap, const std::string& name, Style style);

}  // namespace hsh::editor::inputrc
