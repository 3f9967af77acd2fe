#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "app/request.hpp"

// The ways to run. Each returns the exit status, and throws what the user is to be told.
namespace hsh::app {

// Wraps the command, and goes inside it too if it is known to work there.
int run_command(wrap::Options options);
int wrap_command(const wrap::Options& options);
int run_shell(const wrap::Options& options, bool is_login);
int run_plain_shell(const std::vector<std::string>& arguments, bool is_login);
int doctor(const wrap::Options& options, bool is_login);
int describe_filter(const wrap::Options& options);
int run_inside(wrap::Options options);
int read_one_line(const wrap::Options& options);
int search_history(const wrap::Options& options, const std::string& query);
int list_history(const wrap::Options& options);
int list_selection(const wrap::Options& options, const std::string& query, bool as_json);
int import_history(const wrap::Options& options, const std::string& file);
// Without a pattern, it deletes the entries that hold a secret.
int forget_entries(const wrap::Options& options, const std::optional<history::Pattern>& pattern);
int check_inputrc(const wrap::Options& options, const std::string& file);
int dump_inputrc(const wrap::Options& options);

// Such as "2 entries".
std::string counted_entries(std::size_t count);
// Writes to stdout. Throws if that fails.
void print(std::string_view text);
// Writes one line to stderr, with the program's name before it.
void complain(const std::string& message);
// A function that complains, unless -n has been given.
std::function<void(const std::string&)> warner(const wrap::Options& options);

}  // namespace hsh::app
