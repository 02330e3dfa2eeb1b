#include "ir/builder.h"

#include <algorithm>
#include <stdexcept>

#include "ir/natives.h"
#include "ir/type.h"
#include "runtime/values/intern.h"

namespace fairway::ir {

const Local* Builder::local(std::string name, At at, const Type* type) {
  return &locals_.emplace_back(Local{std::move(name), static_cast<uint32_t>(locals_.size()), at, type});
}

Function* Builder::function(std::string name, At at, std::vector<const Local*> parameters) {
  const auto id = static_cast<uint32_t>(functions_.size());
  return &functions_.emplace_back(Function{std::move(name), id, at, std::move(parameters)});
}

Type* Builder::type() {
  auto type = std::make_shared<Type>();
  owned_.push_back(type);
  return type.get();
}

const Expr* Builder::make(Expr node) {
  constexpr uint32_t kLargestSize = 1U << 30;
  node.free.clear();
  node.size = 1;
  node.temporal = is_temporal(node.op);
  if (node.op == Op::kRef) node.free.push_back(node.local);
  for (size_t i = 0; i < node.args.size(); ++i) {
    const Expr& arg = *node.args[i];
    node.size = std::min(node.size + arg.size, kLargestSize);
    node.temporal = node.temporal || arg.temporal;
    if (arg.free.empty()) continue;
    Locals seen = arg.free;
    if (node.binds_in(i)) {
      for (const Local* binder : node.binders) erase(seen, binder);
    }
    node.free = node.free.empty() ? std::move(seen) : merged(node.free, seen);
  }
  return &exprs_.emplace_back(std::move(node));
}

const Expr* Builder::make(Op op, At at, Exprs args) { return make({.op = op, .at = at, .args = std::move(args)}); }

const Expr* Builder::bind(Op op, At at, std::vector<const Local*> binders, Exprs args) {
  return make({.op = op, .at = at, .args = std::move(args), .binders = std::move(binders)});
}

const Expr* Builder::literal(Value value, At at) { return make({.op = Op::kLiteral, .at = at, .value = value}); }

const Expr* Builder::infinite_set(Kind kind, At at) {
  const Object set{0, kind, false, kNothing};
  return literal(intern_constant(Value::pointer(Value::kSymbolic, &set)), at);
}

const Expr* Builder::ref(const Local* local, At at) {
  return make({.op = Op::kRef, .at = at != nullptr ? at : local->at, .local = local});
}

const Expr* Builder::call(const Function* callee, At at, Exprs args) {
  return make({.op = Op::kCall, .at = at, .args = std::move(args), .callee = callee});
}

const Expr* Builder::native(std::string_view name, At at, Exprs args) {
  const Native* found = find_native(name);
  if (found == nullptr) throw std::logic_error("no native operator " + std::string(name));
  return make({.op = Op::kNative, .at = at, .args = std::move(args), .native = found});
}

const Expr* Builder::let(const Local* local, const Expr* value, const Expr* body) {
  return bind(Op::kLet, body->at, {local}, {value, body});
}

const Expr* Builder::mapped(const Local* instance_variable, const Expr* substitute, At at) {
  return make({.op = Op::kMapped, .at = at, .args = {substitute}, .local = instance_variable});
}

const Expr* Builder::fail(At at, std::string_view message, Exprs shown) {
  return make({.op = Op::kFail, .at = at, .args = std::move(shown), .text = keep(message)});
}

const Expr* Builder::record(Op op, At at, std::vector<std::pair<Value, const Expr*>> fields) {
  std::sort(fields.begin(), fields.end(), [](auto& a, auto& b) { return a.first.number() < b.first.number(); });
  std::vector<Value> keys;
  Exprs args;
  for (const auto& [key, value] : fields) {
    keys.push_back(key);
    args.push_back(value);
  }
  const Value key_set = intern_immediates({keys.data(), keys.size()});
  return make({.op = op, .at = at, .args = std::move(args), .value = key_set});
}

const Expr* Builder::named(std::string_view name, At at, Exprs arguments, const Expr* action) {
  arguments.push_back(action);
  return make({.op = Op::kNamed, .at = at, .args = std::move(arguments), .text = keep(name), .always_names = true});
}

const char* Builder::keep(std::string_view text) { return texts_.emplace_back(text).c_str(); }

}  // namespace fairway::ir
