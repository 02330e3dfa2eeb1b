#include "frontend/dafny/lower/operators.h"

#include "frontend/dafny/refusal.h"

namespace fairway::frontend::dafny {

using ir::Op;
using Kind = Type::Kind;

void Operators::refuse_operator(std::string_view symbol) const {
  refuse(f_.at(), "`" + std::string(symbol) + "` is not supported on " + to_text(&type_));
}

Term Operators::display(const Terms& parts) const {
  if (is(Kind::kSet)) return f_(Op::kSet, parts);
  if (is(Kind::kMap)) {
    Term map = f_(Op::kTuple, {});
    for (size_t i = 0; i < parts.size(); i += 2) map = f_(Op::kPut, {map, parts[i], parts[i + 1]});
    return map;
  }
  const Term sequence = f_(Op::kTuple, parts);
  if (is(Kind::kMultiset)) {
    if (parts.size() <= 1) return parts.empty() ? sequence : f_(Op::kPair, {parts[0], f_.integer(1)});
    return native("count_items", {sequence});
  }
  if (!is_string(&type_)) return sequence;
  return parts.empty() ? f_.string("") : native("flattened", {sequence});
}

Term Operators::tabulate(Term length, Term element) const {
  const Term sequence = f_.over(Op::kFunction, f_(Op::kRange, {f_.integer(1), length}), [&](Term position) {
    return f_(Op::kInvoke, {element, f_(Op::kSubtract, {position, f_.integer(1)})});
  });
  return is_string(&type_) ? from_elements(sequence) : sequence;
}

Term Operators::from_elements(Term sequence) const {
  return f_.shared(sequence, [&](Term named) {
    return f_(Op::kIf, {f_.equal(size(named), f_.integer(0)), f_.string(""), native("flattened", {named})});
  });
}

Term Operators::support(Term collection) const {
  if (is(Kind::kSet)) return collection;
  if (!is(Kind::kSeq)) return f_(Op::kDomain, {collection});
  return f_(Op::kValues, {is_string(&type_) ? native("split_characters", {collection}) : collection});
}

Term Operators::size(Term collection) const {
  if (is(Kind::kSeq)) return f_(Op::kLength, {collection});
  if (is(Kind::kMultiset)) return native("sum_of_values", {collection});
  return f_(Op::kCardinality, {support(collection)});
}

Term Operators::contains(Term collection, Term element) const { return f_(Op::kIn, {element, support(collection)}); }

Term Operators::select(Term collection, Term key) const {
  if (!is(Kind::kMultiset)) return f_(is(Kind::kSeq) ? Op::kIndex : Op::kApply, {collection, key});
  return f_.shared(collection, [&](Term counts) {
    return f_(Op::kIf, {contains(counts, key), f_(Op::kApply, {counts, key}), f_.integer(0)});
  });
}

Term Operators::update(Term collection, Term key, Term value) const {
  const Term updated = f_(is(Kind::kSeq) ? Op::kReplace : Op::kPut, {collection, key, value});
  // The difference drops a count of zero.
  return is(Kind::kMultiset) ? native("bag_minus", {updated, f_(Op::kTuple, {})}) : updated;
}

Term Operators::to_multiset(Term collection) const {
  if (is(Kind::kMultiset)) return collection;
  if (is(Kind::kMap)) refuse_operator("multiset");
  if (is(Kind::kSet)) return f_.over(Op::kFunction, collection, [&](Term /*element*/) { return f_.integer(1); });
  if (is_string(&type_)) collection = native("split_characters", {collection});
  return native("count_items", {collection});
}

Term Operators::view(Term map, std::string_view name) const {
  if (name != "Items") return f_(name == "Keys" ? Op::kDomain : Op::kValues, {map});
  return f_.shared(map, [&](Term named) {
    return f_.over(Op::kImage, support(named), [&](Term key) { return f_(Op::kTuple, {key, select(named, key)}); });
  });
}

Term Operators::arithmetic(std::string_view symbol, Term a, Term b) const {
  struct Direct {
    Kind kind;
    std::string_view symbol;
    Op op;
  };
  constexpr Direct kDirect[] = {{Kind::kInt, "+", Op::kAdd},
                                {Kind::kInt, "-", Op::kSubtract},
                                {Kind::kInt, "*", Op::kMultiply},
                                {Kind::kInt, "/", Op::kEuclideanDivide},
                                {Kind::kInt, "%", Op::kEuclideanModulo},
                                {Kind::kSet, "+", Op::kUnion},
                                {Kind::kSet, "-", Op::kDifference},
                                {Kind::kSet, "*", Op::kIntersection},
                                {Kind::kSeq, "+", Op::kConcat}};
  for (const Direct& direct : kDirect) {
    if (is(direct.kind) && symbol == direct.symbol) return f_(direct.op, {a, b});
  }
  if (symbol != "+" && symbol != "-" && symbol != "*") refuse_operator(symbol);
  if (is(Kind::kMultiset)) {
    const auto minus = [&](Term x, Term y) { return native("bag_minus", {x, y}); };
    if (symbol == "*") return f_.shared(a, [&](Term x) { return minus(x, minus(x, b)); });
    return symbol == "+" ? native("bag_plus", {a, b}) : minus(a, b);
  }
  if (symbol == "*" || !(is(Kind::kMap) || is(Kind::kChar))) refuse_operator(symbol);
  if (is(Kind::kChar)) {
    const auto code = [&](Term character) { return native("code_point", {character}); };
    return native("character_at", {f_(symbol == "+" ? Op::kAdd : Op::kSubtract, {code(a), code(b)})});
  }
  if (symbol == "+") return f_(Op::kMerge, {b, a});
  return f_.shared(a, [&](Term map) {
    return f_.over(Op::kFunction, f_(Op::kDifference, {support(map), b}), [&](Term key) { return select(map, key); });
  });
}

Term Operators::at_most(Term a, Term b) const {
  switch (type_.kind) {
    case Kind::kInt: return f_(Op::kLessEqual, {a, b});
    case Kind::kSet: return f_(Op::kSubset, {a, b});
    case Kind::kChar: return f_(Op::kLessEqual, {native("code_point", {a}), native("code_point", {b})});
    case Kind::kSeq:
      return f_.all({f_(Op::kLessEqual, {size(a), size(b)}), f_.equal(a, f_(Op::kSlice, {b, f_.integer(0), size(a)}))});
    case Kind::kMultiset: {
      const auto is_covered = [&](Term x) {
        return f_(Op::kLessEqual, {f_(Op::kApply, {a, x}), f_(Op::kApply, {b, x})});
      };
      return f_.all({f_(Op::kSubset, {support(a), support(b)}), f_.over(Op::kForall, support(a), is_covered)});
    }
    default: refuse_operator("<");
  }
}

Term Operators::compare(std::string_view symbol, Term a, Term b) const {
  if (symbol == "==") return f_.equal(a, b);
  if (symbol == "!=") return f_(Op::kNot, {f_.equal(a, b)});
  if (symbol == "!!") {
    if (!is(Kind::kSet) && !is(Kind::kMultiset) && !is(Kind::kMap)) refuse_operator(symbol);
    return f_.equal(f_(Op::kIntersection, {support(a), support(b)}), f_(Op::kSet, {}));
  }
  if (symbol.starts_with(">")) std::swap(a, b);
  if (symbol.ends_with("=")) return at_most(a, b);
  return is(Kind::kInt) ? f_(Op::kLess, {a, b}) : f_.all({at_most(a, b), compare("!=", a, b)});
}

}  // namespace fairway::frontend::dafny
