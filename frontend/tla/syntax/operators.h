// The spellings and the precedence of TLA+'s operator symbols.
#pragma once

#include <string>
#include <string_view>

namespace fairway::frontend::tla {

/// An operator binds tighter than another only if its whole range lies above the other's.
struct Precedence {
  int low;
  int high;
  bool chains;  ///< `a op b op c` is allowed, and groups to the left.
};

/// The one name of an operator with several spellings, such as `\cup` for `∪`; any other name as it is.
std::string canonical_name(std::string_view spelling);

/// Of a prefix or infix operator, by its canonical name. Prefix minus is `-.`.
Precedence precedence(std::string_view name);

}  // namespace fairway::frontend::tla
