// A command without an editor that takes no time: it answers each line with its size.

#include <cstdio>

int main() {
  for (long size = 0;; size = 0) {
    std::fputs("ask> ", stdout);
    std::fflush(stdout);
    for (int byte = 0; (byte = getchar_unlocked()) != '\n'; ++size) {
      if (byte == EOF) {
        return 0;
      }
    }
    std::printf("<%ld bytes>\n", size);
  }
}
