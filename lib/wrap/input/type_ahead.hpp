#pragma once

#include <string>
#include <string_view>

// Keys that are typed before hsh has the terminal, and those that are left when it is done.
namespace hsh::wrap {

// The whole lines that wait in a terminal that is not yet raw.
std::string take_waiting_lines(int terminal);

// Leaves keys in the terminal for whoever reads next, where they would be without hsh. They are
// not echoed again. Some systems do not allow it, and then nothing happens.
void put_back(int terminal, std::string_view keys);

}  // namespace hsh::wrap
