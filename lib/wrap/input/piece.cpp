#include "wrap/input/piece.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

#include "base/ascii.hpp"
#include "terminal/tty.hpp"

namespace hsh::wrap {
namespace {

// The bytes that a terminal in canonical mode would act on, or change.
std::bitset<256> bytes_to_quote(const termios& settings) {
  std::bitset<256> bytes;
  for (std::size_t code = 0; code < ' '; ++code) {
    bytes.set(code);
  }
  for (const int key : {VERASE, VKILL, VINTR, VQUIT, VSUSP, VEOF, VWERASE, VLNEXT, VEOL, VEOL2,
                        VREPRINT, VSTART, VSTOP}) {
    bytes.set(settings.c_cc[key]);
  }
  return bytes.set(0x7f).reset('\t').reset('\n');
}

}  // namespace

std::string Piece::encoded(const termios& settings, bool always_edits) const {
  const bool is_canonical = terminal::is_canonical(settings);
  const std::optional<char> quote = terminal::special_key(settings, VLNEXT);
  const char end_of_file = terminal::special_key(settings, VEOF).value_or('\004');
  std::string input;
  if (kind != Kind::keys && quote && is_canonical && (settings.c_lflag & IEXTEN) != 0) {
    const std::bitset<256> quoted = bytes_to_quote(settings);
    const auto needs_quote = [&](unsigned char byte) { return quoted[byte]; };
    auto start = bytes.begin();
    // Only control characters need it, unless `stty` has made a letter special.
    const bool may_need = ascii::has_control(bytes) || (quoted >> ' ').count() > 1;
    for (auto at = may_need ? start : bytes.end();
         (at = std::find_if(at, bytes.end(), needs_quote)) != bytes.end(); ++at) {
      input.append(std::exchange(start, at), at) += *quote;
    }
    input.append(start, bytes.end());
  } else {
    input = bytes;
  }
  if (kind == Kind::line) {
    const bool takes_return = (settings.c_iflag & (ICRNL | IGNCR)) == ICRNL;
    // Without -a it was typed in canonical mode, where the terminal makes a newline of Enter.
    input += terminator.value_or((is_canonical ? takes_return : always_edits) ? '\r' : '\n');
  } else if (kind == Kind::end_of_input || (kind == Kind::start_of_line && is_canonical)) {
    input += end_of_file;
  }
  return input;
}

std::string Piece::as_read() const {
  return bytes + (kind == Kind::line ? terminator.value_or('\n') : '\0');
}

std::size_t Piece::readable_size() const { return bytes.size() + (kind == Kind::line ? 1 : 0); }

void split_line(const Line& line, const std::shared_ptr<PendingEntry>& entry,
                const termios& settings, std::deque<Piece>& pieces) {
  if (line.ends_input) {
    pieces.push_back({Piece::Kind::end_of_input});
    return;
  }
  const std::size_t first = pieces.size();
  std::string_view text = line.text;
  bool starts_line = true;
  for (bool is_last = false; !is_last;) {
    const std::size_t size = std::min(
        {text.substr(0, terminal_capacity).find('\n'), text.size(), terminal_capacity - 1});
    is_last = size == text.size();
    const bool ends_line = is_last || text[size] == '\n';
    pieces.push_back({ends_line ? Piece::Kind::line : Piece::Kind::start_of_line,
                      std::string(text.substr(0, size)), is_last, line.remember});
    if (entry && starts_line) {
      pieces.back().entry = entry;
      pieces.back().line_in_entry = entry->add_line();
    }
    starts_line = ends_line;
    text.remove_prefix(size + (ends_line && !is_last ? 1 : 0));
  }
  Piece& last = pieces.back();
  if (line.terminator && line.terminator == terminal::special_key(settings, VEOF)) {
    last.kind = last.bytes.empty() ? Piece::Kind::end_of_input : Piece::Kind::start_of_line;
  } else {
    last.terminator = line.terminator;
  }
  if (pieces.size() == first + 1) {
    last.keys = line.keys;
  }
  for (std::size_t at = first; at < pieces.size(); ++at) {
    pieces[at].is_echoed = line.is_echoed;
  }
}

void Unread::add(const std::deque<Piece>& pieces) {
  bool continues = false;
  for (const Piece& piece : pieces) {
    if (!piece.is_counted()) {
      keys += piece.bytes;
      continue;
    }
    // Text that Enter did not end must not run as a command.
    if (piece.is_last && (piece.terminator || piece.kind == Piece::Kind::start_of_line)) {
      continues = false;
      continue;
    }
    if (!continues || piece.kind == Piece::Kind::end_of_input) {
      lines.push_back({"", piece.remember, piece.kind == Piece::Kind::end_of_input});
    }
    continues = !piece.is_last;
    lines.back().keys = piece.keys;
    lines.back().text += piece.bytes + (continues && piece.kind == Piece::Kind::line ? "\n" : "");
  }
}

}  // namespace hsh::wrap
