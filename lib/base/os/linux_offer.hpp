#pragma once

#include "base/os/loader_variable.hpp"

// What hsh, its two modules for glibc's loader, and the libraries agree on.
namespace hsh::os {

// For LD_AUDIT and LD_PRELOAD, beside the libraries. Each goes last in its variable.
constexpr const char* audit_module = "hsh-audit.so";
constexpr const char* preload_module = "hsh-preload.so";

}  // namespace hsh::os

// The preloaded module defines these. They are null in a program that runs without it.
extern "C" {
// The value that it has taken out of the environment, or null.
[[gnu::weak, gnu::visibility("default")]] const char* hsh_offered_settings();
[[gnu::weak, gnu::visibility("default")]] void hsh_accept_offer();
}
