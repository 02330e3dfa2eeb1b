#include "frontend/dafny/typing/type.h"

#include <algorithm>

namespace fairway::frontend::dafny {
namespace {

using Kind = Type::Kind;

bool occurs(const Type& unknown, const Type* type) {
  const Type& other = known(type);
  return &other == &unknown || std::ranges::any_of(other.args, [&](const Type* arg) { return occurs(unknown, arg); });
}

bool fill(const Type& unknown, const Type* type) {
  if (occurs(unknown, type)) return false;
  if (unknown.is(Kind::kNumber) && !stored(type).is(Kind::kInt) && !stored(type).is(Kind::kNumber)) return false;
  unknown.base = type;
  return true;
}

/// A value that is compared with a `nat` need not be one, but an element of a `set<nat>` is: so an unknown takes the
/// other type as it is written only inside another type.
bool unify_at(const Type* a, const Type* b, bool nested) {
  const Type& left = plain(a);
  const Type& right = plain(b);
  if (&left == &right) return true;
  if (right.is_open() && right.kind < left.kind) return fill(right, nested || is_nullable(a) ? a : &left);
  if (left.is_open()) return fill(left, nested || is_nullable(b) ? b : &right);
  if (left.is(Kind::kObject) || right.is(Kind::kObject)) return is_object(a) && is_object(b);
  if (left.kind != right.kind || left.entity != right.entity || left.width != right.width) return false;
  return std::ranges::equal(left.args, right.args, [](const Type* x, const Type* y) { return unify_at(x, y, true); });
}

bool is_deeper_than(const Type* type, int depth) {
  return depth == 0 ||
         std::ranges::any_of(plain(type).args, [&](const Type* arg) { return is_deeper_than(arg, depth - 1); });
}

std::string list_text(const Types& types, size_t count) {
  std::string text;
  for (size_t i = 0; i < count; ++i) text += (i == 0 ? "" : ", ") + to_text(types[i]);
  return text;
}

}  // namespace

const Type& known(const Type* type) { return type->is_open() && type->base != nullptr ? known(type->base) : *type; }

const Type& plain(const Type* type) {
  const Type& result = known(type);
  return result.kind >= Kind::kNullable ? plain(result.base) : result;
}

const Type& stored(const Type* type) {
  const Type& result = plain(type);
  return result.is(Kind::kNewtype) || result.is(Kind::kBitVector) ? stored(result.base) : result;
}

bool is_string(const Type* type) { return stored(type).is(Kind::kSeq) && stored(stored(type).args[0]).is(Kind::kChar); }
bool is_function(const Type* type) { return plain(type).is(Kind::kArrow); }

bool is_object(const Type* type) {
  const Type& found = plain(type);
  return found.is(Kind::kArray) || found.is(Kind::kObject) ||
         (found.is(Kind::kRecord) && found.entity->is(Entity::Kind::kClass));
}

bool is_nullable(const Type* type) {
  const Type& found = known(type);
  return found.is(Kind::kNullable) || (found.is(Kind::kAlias) && is_nullable(found.base));
}

bool unify(const Type* a, const Type* b) { return unify_at(a, b, false); }

bool alike(const Type* a, const Type* b) {
  const Type& left = plain(a);
  const Type& right = plain(b);
  return left.kind == right.kind && left.entity == right.entity && left.width == right.width &&
         std::ranges::equal(left.args, right.args, alike);
}

void close(const Type* type, const Type* integer) {
  const Type& found = known(type);
  if (found.is_open()) found.base = integer;
  if (found.is(Kind::kNullable)) close(found.base, integer);
  for (const Type* arg : found.args) close(arg, integer);
}

bool keeps_growing(const Type* type) {
  constexpr int kDeepest = 16;
  return is_deeper_than(type, kDeepest);
}

std::string to_text(const Type* type) {
  const Type& found = known(type);
  const size_t count = found.args.size();
  const std::string args = count == 0 ? "" : "<" + list_text(found.args, count) + ">";
  switch (found.kind) {
    case Kind::kUnknown: return "?";
    case Kind::kNumber:
    case Kind::kInt: return "int";
    case Kind::kBool: return "bool";
    case Kind::kChar: return "char";
    case Kind::kNat: return "nat";
    case Kind::kSet: return (found.may_be_infinite ? "iset" : "set") + args;
    case Kind::kMultiset: return "multiset" + args;
    case Kind::kSeq: return known(found.args[0]).is(Kind::kChar) ? "string" : "seq" + args;
    case Kind::kMap: return (found.may_be_infinite ? "imap" : "map") + args;
    case Kind::kArray: return "array" + (found.width > 1 ? std::to_string(found.width) : "") + args;
    case Kind::kObject: return "object";
    case Kind::kBitVector: return "bv" + std::to_string(found.width);
    case Kind::kNullable: {
      std::string text = to_text(&plain(found.base));
      return text.insert(std::min(text.find('<'), text.size()), "?");
    }
    case Kind::kTuple: return "(" + list_text(found.args, count) + ")";
    case Kind::kArrow: return "(" + list_text(found.args, count - 1) + ") -> " + to_text(found.args.back());
    default: return found.entity->qualified_name() + args;
  }
}

}  // namespace fairway::frontend::dafny
