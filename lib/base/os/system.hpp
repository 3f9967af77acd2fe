#pragma once

// Chooses which files of this directory are compiled. HSH_PORTABLE leaves only plain POSIX.
#if defined(__linux__) && !defined(HSH_PORTABLE)
#define HSH_OS_LINUX
#endif
