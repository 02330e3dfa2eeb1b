// Runtime operators as the IR sees them: the evaluator calls through the pointer, and generated code uses the name.
#pragma once

#include <string_view>
#include <type_traits>
#include <utility>

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway::ir {

struct Native {
  std::string_view name;  ///< Of the C++ function in namespace fairway, declared under runtime/operators.h.
  int arity;
  bool predicate;    ///< The C++ function returns bool.
  bool has_effects;  ///< It prints, or its result is not a function of its arguments: never folded or shared.
  Value (*invoke)(const Value* arguments, At at);
};

/// Null if there is none. The table is in natives.cpp.
const Native* find_native(std::string_view name);

namespace detail {

template <auto kFunction, size_t... kIndex>
Value invoke_native([[maybe_unused]] const Value* arguments, At at) {
  const auto result = kFunction(arguments[kIndex]..., at);
  if constexpr (std::is_same_v<decltype(result), const bool>) {
    return Value::boolean(result);
  } else {
    return result;
  }
}

template <class Result, class... Parameters>
constexpr std::pair<int, bool> signature(Result (* /*function*/)(Parameters...)) {
  return {static_cast<int>(sizeof...(Parameters)) - 1, std::is_same_v<Result, bool>};
}

}  // namespace detail

/// Describes `Value f(Value..., At)` or `bool f(Value..., At)`.
template <auto kFunction>
constexpr Native describe_native(std::string_view name, bool has_effects = false) {
  constexpr auto kSignature = detail::signature(kFunction);
  constexpr auto kInvoke = []<size_t... kIndex>(std::index_sequence<kIndex...>) {
    return &detail::invoke_native<kFunction, kIndex...>;
  }(std::make_index_sequence<kSignature.first>{});
  return {name, kSignature.first, kSignature.second, has_effects, kInvoke};
}

}  // namespace fairway::ir
