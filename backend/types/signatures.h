// The types that operators declare, such as "{a} {a} -> 0" for a union.
//
//     int bool string   a scalar                  {T}     a set              <T>   a sequence
//     a … z             the same type throughout  (K:V)   a function         #T    a bag
//     0 1 2             that argument's type      0+      the same, with other keys than the argument had
#pragma once

#include <span>
#include <string_view>

#include "backend/types/type.h"

namespace fairway::backend {

/// Unifies the arguments with the signature, and gives the result's type.
Type* apply_signature(std::string_view signature, std::span<Type* const> arguments, Types& types);

}  // namespace fairway::backend
