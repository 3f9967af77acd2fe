// Linked into the static hsh. To look up a user, glibc would load the modules that nsswitch.conf
// names, and those of another glibc crash it. So it reads only /etc/passwd.

#include <nss.h>

namespace {

[[gnu::constructor]] void use_only_files() { __nss_configure_lookup("passwd", "files"); }

}  // namespace
