#pragma once

#include <string>
#include <string_view>
#include "base/face.hpp"

namespace hsh {

// The face that a series of SGR sequences has left in force.
class Pen {
 public:
  // Takes what stands between CSI and m.
  void apply(std::string_view parameters);
  const Face& face() const { return face_; }
  std::string sequence() const;

 private:
  void set_attribute(int code);

  Face face_;
};

// The face that the parameters of one SGR sequence set, such as "1;31".
Face face_of_parameters(std::string_view parameters);
// The face that the SGR sequences in `text` set. Anything else in it is ignored.
Face face_of_sequences(std::string_view text);

// The one SGR sequence that sets a face, but for its standout, on a terminal that has none set.
// Empty for a plain face.
std::string sgr_sequence(const Face& face);

}  // namespace hsh
