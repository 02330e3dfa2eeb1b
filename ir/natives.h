// Runtime operators as the IR sees them: the evaluator calls through the pointer, and generated code uses the name.
#pragma once

#include <array>
#include <string_view>
#include <type_traits>
#include <utility>

#include "ir/op.h"
#include "runtime/site.h"
#include "runtime/values/expect.h"

namespace fairway::ir {

struct Native {
  static constexpr size_t kMaxArity = 6;

  std::string_view name;  ///< Of the C++ function in namespace fairway, declared under runtime/operators.h.
  int arity;
  std::array<Held, kMaxArity> parameters;
  Held result;
  bool has_effects;  ///< It prints, or its result is not a function of its arguments: never folded or shared.
  Value (*invoke)(const Value* arguments, At at);
  /// Its type, as backend/types/signatures.h spells one. Without it, a Value that it gives may be anything.
  std::string_view signature = {};

  constexpr Native typed(std::string_view spelled) const {
    Native native = *this;
    native.signature = spelled;
    return native;
  }
};

/// Null if there is none. The table is in natives.cpp.
const Native* find_native(std::string_view name);

namespace detail {

template <class T>
constexpr Held kHeld = std::is_same_v<T, bool>      ? Held::kBoolean
                       : std::is_same_v<T, int64_t> ? Held::kInteger
                                                    : Held::kValue;

template <Held kWanted>
auto unwrap(Value value, [[maybe_unused]] At at) {
  if constexpr (kWanted == Held::kBoolean) {
    return as_bool(value, at);
  } else if constexpr (kWanted == Held::kInteger) {
    return as_int(value, at);
  } else {
    return value;
  }
}

inline Value wrap(Value value) { return value; }
inline Value wrap(bool truth) { return Value::boolean(truth); }
inline Value wrap(int64_t number) { return Value::integer(number); }

template <class Result, class... Parameters>
constexpr Native signature(Result (* /*function*/)(Parameters...)) {
  return {"", static_cast<int>(sizeof...(Parameters)) - 1, {kHeld<Parameters>...}, kHeld<Result>, false, nullptr};
}

template <auto kFunction, size_t... kIndex>
Value invoke_native([[maybe_unused]] const Value* arguments, At at) {
  return wrap(kFunction(unwrap<signature(kFunction).parameters[kIndex]>(arguments[kIndex], at)..., at));
}

}  // namespace detail

/// Describes a function whose last parameter is At, and whose others and result are Value, int64_t or bool.
template <auto kFunction>
constexpr Native describe_native(std::string_view name, bool has_effects = false) {
  Native native = detail::signature(kFunction);
  native.name = name;
  native.has_effects = has_effects;
  native.invoke = []<size_t... kIndex>(std::index_sequence<kIndex...>) {
    return &detail::invoke_native<kFunction, kIndex...>;
  }
  (std::make_index_sequence<detail::signature(kFunction).arity>{});
  return native;
}

}  // namespace fairway::ir
