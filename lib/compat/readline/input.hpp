#pragma once

#include <chrono>

// Where keys come from: rl_pending_input, rl_stuff_char, and then rl_getc_function.
namespace hsh::compat {

// What next_key returns, besides a byte, EOF and READERR, if the program has set rl_done meanwhile.
constexpr int no_key = -3;

int next_key();
// For a command that waits for a key itself: those that the editor holds come first.
int key_for_command();
// Whether the program has supplied a key itself.
bool has_supplied_key();
// Whether the library reads rl_instream itself.
bool reads_stream();
// Whether a key can be had within this time.
bool key_arrives(std::chrono::microseconds patience);
// Feeds the editor what has come of a paste, and nothing beyond its end. False if nothing has.
bool feed_paste();

// Starts the time that rl_set_timeout allows for a line.
void start_line_timer();

}  // namespace hsh::compat
