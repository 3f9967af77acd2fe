#include "wrap/output/reports.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "base/ascii.hpp"

namespace hsh::wrap {
namespace {

// A terminal that does not answer must not make the list grow for ever.
constexpr std::size_t most_questions = 256;

bool starts_with_one_of(std::string_view text, std::string_view bytes) {
  return !text.empty() && ascii::is_one_of(text.front(), bytes);
}

}  // namespace

Report report_asked_by(const Token& output) {
  bool asks = false;
  if (output.kind == Token::Kind::csi) {
    const std::string_view parameters = output.parameters();
    const char final = output.final();
    if (final == 'n' && parameters == "6") {
      return Report::cursor;
    }
    // Status, attributes, version, kitty's keyboard, a mode, the window.
    asks = final == 'n' || final == 'c' || (final == 'q' && parameters.starts_with('>')) ||
           (final == 'u' && parameters == "?") || (final == 'p' && parameters.ends_with('$')) ||
           (final == 't' && starts_with_one_of(parameters, "12") && parameters.size() >= 2) ||
           (final == 'S' && parameters.starts_with('?')) || final == 'x';
  } else if (output.kind == Token::Kind::string) {
    // A colour or the clipboard, a setting or a capability, kitty's graphics.
    const std::string_view body = output.bytes.substr(1);
    asks = (body.starts_with(']') && body.find(";?") != std::string_view::npos) ||
           body.starts_with("P$q") || body.starts_with("P+q") || body.starts_with("_G");
  }
  return asks || output.bytes == "\033Z" ? Report::other : Report::none;
}

Report report_in(const Token& input) {
  if (input.kind != Token::Kind::csi) {
    return input.kind == Token::Kind::string ? Report::other : Report::none;
  }
  const std::string_view parameters = input.parameters();
  const bool is_private = starts_with_one_of(parameters, "?>=");
  if (input.final() == 'R' && !is_private) {
    return parameters.find(';') != std::string_view::npos ? Report::cursor : Report::none;
  }
  const bool is_report =
      is_private || (!parameters.empty() && ascii::is_one_of(input.final(), "ntxy"));
  return is_report ? Report::other : Report::none;
}

void ReportRouter::expect_for_command(Report report) {
  if (report == Report::cursor) {
    expect_cursor(Asker::command);
  }
  expects_others_ = expects_others_ || report == Report::other;
}

void ReportRouter::expect_cursor_for_hsh() { expect_cursor(Asker::hsh); }

void ReportRouter::expect_cursor(Asker asker) {
  if (cursor_askers_.size() < most_questions) {
    cursor_askers_.push_back(asker);
  }
}

void ReportRouter::disown() {
  std::ranges::replace(cursor_askers_, Asker::command, Asker::nobody);
  expects_others_ = false;
}

std::string ReportRouter::route(std::string& input, bool removes) {
  input.insert(0, take_held());
  if (cursor_askers_.empty() && !expects_others_) {
    return {};
  }
  std::string keys;
  std::string reports;
  EscapeParser parser;
  for (std::string_view rest = input; !rest.empty();) {
    const std::string_view start = rest;
    const std::optional<Token> token = parser.next(rest);
    const std::string_view bytes = start.substr(0, start.size() - rest.size());
    if (!token) {
      // Escape alone is a key far more often than not.
      (removes && bytes.size() > 1 ? held_ : keys) += bytes;
      break;
    }
    const Report report = report_in(*token);
    Asker asker = report == Report::other && expects_others_ ? Asker::command : Asker::hsh;
    if (report == Report::cursor && !cursor_askers_.empty()) {
      asker = cursor_askers_.front();
      cursor_askers_.pop_front();
    }
    if (asker == Asker::hsh || !removes) {
      keys += bytes;
    } else if (asker == Asker::command) {
      reports += bytes;
    }
  }
  input = std::move(keys);
  return reports;
}

}  // namespace hsh::wrap
