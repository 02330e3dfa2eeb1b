#include "runtime/values/expect.h"

#include "runtime/error.h"
#include "runtime/values/text.h"

namespace fairway {

void fail_type(At at, const char* wanted, Value found) {
  fail(at, std::string("expected ") + wanted + ", but the value is " + to_short_text(found));
}

}  // namespace fairway
