#include "runtime/library/output.h"

#include <cstdio>

#include "runtime/library/host.h"
#include "runtime/values/context.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

/// One call to the stream, so that the lines of several workers do not mix.
void write_line(std::string line) {
  if (host().print) return host().print(line);
  line += '\n';
  static_cast<void>(std::fwrite(line.data(), 1, line.size(), stderr));
}

}  // namespace

Value print_with_result(Value shown, Value result, At /*at*/) {
  if (!context.quiet) write_line(to_text(shown) + "  " + to_text(result));
  return result;
}

bool print_value(Value shown, At /*at*/) {
  if (!context.quiet) write_line(to_text(shown));
  return true;
}

Value value_to_string(Value value, At /*at*/) { return make_string(to_text(value)); }

}  // namespace fairway
