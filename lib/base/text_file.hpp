#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Text files as people save them: with a byte-order mark, in UTF-16, with CRLF or CR.
namespace hsh {

constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
// Web pages and word processors put it where a space was.
constexpr std::string_view no_break_space = "\xc2\xa0";

// Whether the first bytes of a file say that it is in UTF-16, with or without its mark.
bool is_utf16(std::string_view start);

// UTF-16 becomes UTF-8, a byte-order mark goes, and CRLF or CR line ends become LF.
std::string clean_text(std::string bytes);

// A whole file, as it is or cleaned. Throws a std::system_error that names the file and the cause,
// which is std::errc::file_too_large past `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);
std::string read_text_file(const std::string& path, std::size_t limit);

}  // namespace hsh
