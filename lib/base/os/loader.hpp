#pragma once

#include <map>
#include <optional>
#include <string>

// Making a program load hsh's libraries in place of the system's readline and libedit.
namespace hsh::os {

// Whether `directory` has the libraries, and all else that this system's loader needs for it.
bool has_libraries(const std::string& directory);

// Whether a program that needs more than the libraries have keeps the system's. Where that is not
// so, it would fail to start, and only its user may choose to try.
bool checks_imports();

// Why `program` cannot load them, as the end of a sentence about it. This only reads the file.
std::optional<std::string> obstacle_to_libraries(const std::string& program);

// The environment variables that make a program load them, and hand them `settings`. What the
// program starts after accept_offer does not get them. On Linux it never sees them itself.
std::map<std::string, std::string> offer_libraries(const std::string& directory,
                                                   const std::string& settings);

// In the program: the settings that came with the offer, if there was one.
std::optional<std::string> offered_settings();
// In the program: it is the one that was meant, so the offer does not outlast its next exec.
void accept_offer();

}  // namespace hsh::os
