#pragma once

#include <map>
#include <optional>
#include <string>

// Making a program load hsh's libraries in place of the system's readline and libedit.
namespace hsh::os {

// Whether `directory` has the libraries, and all else that this system's loader needs for it.
bool has_libraries(const std::string& directory);

// Why `program` cannot load them, as the end of a sentence about it. This only reads the file.
std::optional<std::string> obstacle_to_libraries(const std::string& program);

// The environment variables that make a program load them, and hand them `settings`. The program
// does not see these variables, and what it starts does not get them.
std::map<std::string, std::string> offer_libraries(const std::string& directory,
                                                   const std::string& settings);

// In the program: the settings that came with the offer, if there was one.
std::optional<std::string> offered_settings();
// In the program: it is the one that was meant, so the offer does not outlast its next exec.
void accept_offer();

}  // namespace hsh::os
