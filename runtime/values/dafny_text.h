// Lets the messages about a Dafny file show values by their types, which the operators that fail do not know.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "runtime/values/value.h"

namespace fairway {

/// While it lives, `to_short_text` asks it first for each compound value, on all threads. A process has one at a time.
class TypedMessages {
 public:
  using Writer = std::function<std::optional<std::string>(Value)>;

  explicit TypedMessages(Writer writer);
  ~TypedMessages();
  TypedMessages(const TypedMessages&) = delete;
  TypedMessages& operator=(const TypedMessages&) = delete;

 private:
  Writer writer_;
};

}  // namespace fairway
