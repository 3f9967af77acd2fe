#pragma once

#include <sys/types.h>

#include <csignal>

// The handlers only take note of a signal. It is dealt with between keys, where the program's own
// handler may safely do anything, longjmp included.
namespace hsh::compat {

// Between two calls of the callback interface, C-c goes straight to the program's handler, and gdb
// then prints at the cursor. With this on, what stands after the cursor is erased first.
void erase_at_interrupt(bool on);

void catch_signals();
void release_signals();
bool has_caught_signal();
// read(2) of one byte, which also fails with EINTR for a signal that was caught just before it.
ssize_t read_byte(int descriptor, unsigned char& byte);
// Deals with the signals that have been caught.
void check_signals();

// After a signal: makes readline() return null, where libedit's would. Returns whether it does.
bool give_up_line();

void take_new_size();
// Ends searches, arguments and unfinished key sequences.
void drop_pending_keys();

}  // namespace hsh::compat
