// Whether a value is in a set, without listing the set.
#pragma once

#include "runtime/values/value.h"

namespace fairway {

enum class Member {
  kUnlike,  ///< No, and its type is not that of the set's elements: in a strict model, the question is an error.
  kNo,
  kYes,
};

Member membership(Value element, Value set);

}  // namespace fairway
