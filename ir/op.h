// The operations of the IR and their traits. op.def lists them.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace fairway::ir {

enum class Op : uint8_t {
#define FAIRWAY_OP(enumerator, name, arity, binders, traits) enumerator,
#include "ir/op.def"
#undef FAIRWAY_OP
};

/// How a runtime function takes an operand: as any value, or unwrapped.
enum class Held : uint8_t { kValue, kInteger, kBoolean };

inline constexpr int kAnyArity = -1;

struct OpInfo {
  enum Trait : uint16_t {
    kSourceOnly = 1 << 0,    ///< Only in a Spec as a front end gives it.
    kUnbounded = 1 << 1,     ///< Its binders have no domain, so the solver must find their values.
    kLoop = 1 << 2,          ///< Evaluates b once for each x in a.
    kCommand = 1 << 3,       ///< Is always a command, and never an expression.
    kTemporal = 1 << 4,      ///< Makes a formula about behaviours.
    kSubscripted = 1 << 5,   ///< An action with a subscript.
    kIntrinsic = 1 << 6,     ///< A bundled module may call it as `_name`.
    kDescribesSet = 1 << 7,  ///< Its result is a description of a set, which is listed only on demand.
  };

  Op op;
  std::string_view name;
  int arity;
  int binders;
  unsigned traits;
};

inline constexpr size_t kOpCount = 0
#define FAIRWAY_OP(enumerator, name, arity, binders, traits) +1
#include "ir/op.def"  // NOLINT(readability-duplicate-include)
#undef FAIRWAY_OP
    ;

std::span<const OpInfo> all_ops();
const OpInfo& info(Op op);

inline bool is_source_only(Op op) { return (info(op).traits & OpInfo::kSourceOnly) != 0; }
inline bool is_unbounded(Op op) { return (info(op).traits & OpInfo::kUnbounded) != 0; }
inline bool is_loop(Op op) { return (info(op).traits & OpInfo::kLoop) != 0; }
inline bool is_command(Op op) { return (info(op).traits & OpInfo::kCommand) != 0; }
inline bool is_temporal(Op op) { return (info(op).traits & OpInfo::kTemporal) != 0; }
inline bool is_subscripted(Op op) { return (info(op).traits & OpInfo::kSubscripted) != 0; }
inline bool is_intrinsic(Op op) { return (info(op).traits & OpInfo::kIntrinsic) != 0; }
inline bool describes_set(Op op) { return (info(op).traits & OpInfo::kDescribesSet) != 0; }

}  // namespace fairway::ir
