#pragma once

// Chooses which files of this directory are compiled. HSH_PORTABLE leaves only plain POSIX. No
// other header depends on the choice, so changing it recompiles only this library.
#if defined(HSH_PORTABLE)
#define HSH_OS_POSIX
#elif defined(__linux__)
#define HSH_OS_LINUX
#elif defined(__APPLE__)
#define HSH_OS_MACOS
#elif defined(__FreeBSD__)
#define HSH_OS_FREEBSD
#else
#define HSH_OS_POSIX
#endif
