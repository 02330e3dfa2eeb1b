#include "runtime/operators/checks.h"

#include "runtime/error.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {

void fail_assertion(Value message, At at) {
  throw EvalError(EvalError::Kind::kAssertion, at,
                  message.is_string() ? std::string(text_of(message)) : to_short_text(message));
}

Value fail_with(const char* message, List<Value> shown, At at) {
  std::string text = message;
  for (size_t i = 0; i < shown.size(); ++i) text += (i == 0 ? " " : ", ") + to_short_text(shown[i], at);
  fail(at, text);
}

bool is_defined(const Lazy& value) {
  try {
    value();
    return true;
  } catch (const EvalError&) {
    return false;
  }
}

}  // namespace fairway
