#include "frontend/tla/names/primitives.h"

#include "ir/natives.h"
#include "runtime/values/intern.h"

namespace fairway::frontend::tla {
namespace {

using ir::Op;

constexpr std::pair<std::string_view, Primitive> kLanguage[] = {
    {"/\\", {{Op::kAnd}, 2}},
    {"\\/", {{Op::kOr}, 2}},
    {"~", {{Op::kNot}, 1}},
    {"=>", {{Op::kImplies}, 2}},
    {"<=>", {{Op::kEquivalent}, 2}},
    {"=", {{Op::kEqual}, 2}},
    {"#", {{Op::kEqual, true}, 2}},
    {"\\in", {{Op::kIn}, 2}},
    {"\\notin", {{Op::kIn, true}, 2}},
    {"\\subseteq", {{Op::kSubset}, 2}},
    {"\\cup", {{Op::kUnion}, 2}},
    {"\\cap", {{Op::kIntersection}, 2}},
    {"\\", {{Op::kDifference}, 2}},
    {"\\X", {{Op::kProduct}, 2}},
    {"UNION", {{Op::kBigUnion}, 1}},
    {"SUBSET", {{Op::kPowerSet}, 1}},
    {"DOMAIN", {{Op::kDomain}, 1}},
    {"'", {{Op::kPrime}, 1}},
    {"UNCHANGED", {{Op::kUnchanged}, 1}},
    {"ENABLED", {{Op::kEnabled}, 1}},
    {"\\cdot", {{Op::kCompose}, 2}},
    {"[]", {{Op::kAlways}, 1}},
    {"<>", {{Op::kEventually}, 1}},
    {"~>", {{Op::kLeadsTo}, 2}},
    {"-+->", {{Op::kFail}, 2, "-+-> cannot be checked; state the property with => and [] instead"}},
};

Primitive constant(Value value) { return {{.op = Op::kLiteral, .value = value}, 0}; }

}  // namespace

std::optional<Primitive> language_operator(std::string_view name, ir::Builder& builder) {
  static constexpr Value kBooleans[] = {kFalse, kTrue};
  if (name == "BOOLEAN") return constant(intern_immediates(kBooleans));
  if (name == "STRING") return constant(builder.infinite_set(Kind::kStrings)->value);
  for (const auto& [spelling, primitive] : kLanguage) {
    if (spelling == name) return primitive;
  }
  return std::nullopt;
}

std::optional<Primitive> intrinsic(std::string_view name, ir::Builder& builder) {
  if (!name.starts_with('_')) return std::nullopt;
  name.remove_prefix(1);
  if (name == "naturals") return constant(builder.infinite_set(Kind::kNaturals)->value);
  if (name == "integers") return constant(builder.infinite_set(Kind::kIntegers)->value);
  if (name == "anything") return constant(builder.infinite_set(Kind::kAnything)->value);
  for (const ir::OpInfo& info : ir::all_ops()) {
    if (ir::is_intrinsic(info.op) && info.name == name) return Primitive{{info.op}, static_cast<size_t>(info.arity)};
  }
  const ir::Native* native = ir::find_native(name);
  if (native == nullptr) return std::nullopt;
  return Primitive{{.op = Op::kNative, .native = native}, static_cast<size_t>(native->arity)};
}

}  // namespace fairway::frontend::tla
