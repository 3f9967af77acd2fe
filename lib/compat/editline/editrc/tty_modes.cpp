#include "compat/editline/editrc/tty_modes.hpp"

#include <termios.h>
#include <unistd.h>

#include <algorithm>

namespace hsh::compat::el {
namespace {

struct TtyMode {
  std::string_view name;
  // Null for a special key, whose index `value` then is.
  tcflag_t termios::*flags;
  tcflag_t value;
};

constexpr auto input_flags = &termios::c_iflag;
constexpr auto output_flags = &termios::c_oflag;
constexpr auto control_flags = &termios::c_cflag;
constexpr auto local_flags = &termios::c_lflag;

// clang-format off
constexpr TtyMode tty_modes[] = {
    {"brkint", input_flags, BRKINT}, {"icrnl", input_flags, ICRNL}, {"ignbrk", input_flags, IGNBRK},
    {"igncr", input_flags, IGNCR}, {"ignpar", input_flags, IGNPAR}, {"inlcr", input_flags, INLCR},
    {"imaxbel", input_flags, IMAXBEL}, {"inpck", input_flags, INPCK}, {"ixany", input_flags, IXANY},
    {"istrip", input_flags, ISTRIP}, {"ixoff", input_flags, IXOFF}, {"ixon", input_flags, IXON},
    {"parmrk", input_flags, PARMRK},
    {"ocrnl", output_flags, OCRNL},
#ifdef OFILL  // FreeBSD has neither.
    {"ofdel", output_flags, OFDEL}, {"ofill", output_flags, OFILL},
#endif
    {"onlcr", output_flags, ONLCR}, {"onlret", output_flags, ONLRET},
    {"onocr", output_flags, ONOCR}, {"opost", output_flags, OPOST}, {"xtabs", output_flags, TAB3},
    {"tabdly", output_flags, TABDLY},
    {"clocal", control_flags, CLOCAL}, {"cread", control_flags, CREAD},
    {"crtscts", control_flags, CRTSCTS}, {"cstopb", control_flags, CSTOPB},
    {"hupcl", control_flags, HUPCL}, {"parenb", control_flags, PARENB},
    {"parodd", control_flags, PARODD},
    {"echo", local_flags, ECHO}, {"echoctl", local_flags, ECHOCTL}, {"echoe", local_flags, ECHOE},
    {"echok", local_flags, ECHOK}, {"echoke", local_flags, ECHOKE}, {"echonl", local_flags, ECHONL},
    {"echoprt", local_flags, ECHOPRT}, {"extproc", local_flags, EXTPROC},
    {"flusho", local_flags, FLUSHO}, {"icanon", local_flags, ICANON},
    {"iexten", local_flags, IEXTEN}, {"isig", local_flags, ISIG}, {"noflsh", local_flags, NOFLSH},
    {"pendin", local_flags, PENDIN}, {"tostop", local_flags, TOSTOP},
    {"discard", nullptr, VDISCARD}, {"eof", nullptr, VEOF}, {"eol", nullptr, VEOL},
    {"eol2", nullptr, VEOL2}, {"erase", nullptr, VERASE}, {"intr", nullptr, VINTR},
    {"kill", nullptr, VKILL}, {"lnext", nullptr, VLNEXT}, {"quit", nullptr, VQUIT},
    {"reprint", nullptr, VREPRINT}, {"start", nullptr, VSTART}, {"stop", nullptr, VSTOP},
    {"susp", nullptr, VSUSP}, {"werase", nullptr, VWERASE}};
// clang-format on

const TtyMode& tty_mode(const std::string& name) {
  const auto* mode = std::ranges::find(tty_modes, name, &TtyMode::name);
  if (mode == std::end(tty_modes)) {
    throw Mistake("there is no mode named '" + name + "'");
  }
  return *mode;
}

}  // namespace

std::string TtyModes::setty(Words words, Charset charset) {
  Phase phase = Phase::execute;
  bool lists_all = false;
  for (; !words.empty() && words[0].size() == 2 && words[0][0] == '-'; words = words.subspan(1)) {
    if (const std::size_t index = std::string_view("xdq").find(words[0][1]); index < 3) {
      phase = static_cast<Phase>(index);
    } else if (words[0] == "-a") {
      lists_all = true;
    } else {
      throw Mistake("there is no option " + words[0]);
    }
  }
  Fixed& fixed = fixed_.at(static_cast<std::size_t>(phase));
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    const bool has_sign = word.starts_with('+') || word.starts_with('-');
    const std::string name = word.substr(0, equals).substr(has_sign ? 1 : 0);
    const TtyMode& mode = tty_mode(name);
    if (equals != std::string::npos) {
      const std::string key = parse_keys(word.substr(equals + 1), charset);
      if (mode.flags != nullptr || key.size() > 1) {
        throw Mistake("'" + word + "' does not give a special key one character");
      }
      fixed.keys[name] = key.empty() ? static_cast<char>(_POSIX_VDISABLE) : key[0];
    } else if (has_sign) {
      fixed.modes[name] = word[0] == '+';
    } else {
      fixed.modes.erase(name);
      fixed.keys.erase(name);
    }
  }
  if (!words.empty()) {
    return {};
  }
  std::string listing;
  for (const TtyMode& mode : tty_modes) {
    const auto found = fixed.modes.find(std::string(mode.name));
    const char* sign = found == fixed.modes.end() ? "" : found->second ? "+" : "-";
    if (lists_all || *sign != '\0') {
      listing.append(listing.empty() ? "" : " ").append(sign).append(mode.name);
    }
  }
  return listing + '\n';
}

void TtyModes::apply(Phase phase, int terminal) const {
  const Fixed& fixed = fixed_.at(static_cast<std::size_t>(phase));
  termios settings{};
  if ((fixed.modes.empty() && fixed.keys.empty()) || tcgetattr(terminal, &settings) < 0) {
    return;
  }
  for (const auto& [name, key] : fixed.keys) {
    settings.c_cc[tty_mode(name).value] = static_cast<cc_t>(key);
  }
  for (const auto& [name, is_on] : fixed.modes) {
    const TtyMode& mode = tty_mode(name);
    if (mode.flags != nullptr) {
      settings.*mode.flags = (settings.*mode.flags & ~mode.value) | (is_on ? mode.value : 0);
    } else if (!is_on) {
      settings.c_cc[mode.value] = _POSIX_VDISABLE;
    }
  }
  tcsetattr(terminal, TCSADRAIN, &settings);
}

int baud_of(int terminal) {
  constexpr std::pair<speed_t, int> speeds[] = {
      {B300, 300},     {B1200, 1200},   {B2400, 2400},   {B4800, 4800},     {B9600, 9600},
      {B19200, 19200}, {B38400, 38400}, {B57600, 57600}, {B115200, 115200}, {B230400, 230400}};
  termios settings{};
  tcgetattr(terminal, &settings);
  const auto* found =
      std::ranges::find(speeds, cfgetospeed(&settings), &std::pair<speed_t, int>::first);
  return found != std::end(speeds) ? found->second : 0;
}

}  // namespace hsh::compat::el
