#pragma once

#include <string>
#include <string_view>

// Each target takes any bytes, and must neither crash nor hang nor break a rule that it checks.
// They run in an empty directory, which is HOME too.
namespace hsh::fuzz {

void keys(std::string_view input);
void inputrc(std::string_view input);
void editrc(std::string_view input);
void expansion(std::string_view input);
void history_file(std::string_view input);
void context_file(std::string_view input);
void import_file(std::string_view input);
void secrets(std::string_view input);
void lexer(std::string_view input);
void language_file(std::string_view input);
void output(std::string_view input);
void shell_line(std::string_view input);
void filter(std::string_view input);

// Ends the run with a finding unless `holds`.
void require(bool holds, const char* rule);

// Removes and returns the first byte, or 0. Targets take their options from these.
unsigned take_byte(std::string_view& input);

}  // namespace hsh::fuzz
