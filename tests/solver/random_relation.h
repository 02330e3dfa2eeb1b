// Random relations between two small states. Each comes as Dafny text and, independently, as a C++ function.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace fairway::testing {

using Set = std::set<int>;
using Seq = std::vector<int>;
using Map = std::map<int, int>;
using Option = std::optional<int>;

struct Data {
  int n;
  bool b;
  Option o;
  Set s;
  Seq q;
  Map m;
};

/// `v` is the state before, `w` the state after, and `bound[i]` the variable `xi`.
struct Scope {
  const Data* v;
  const Data* w;
  std::vector<int> bound;
};

template <class T>
struct Term {
  std::string text;
  std::function<T(Scope&)> value;
};

class RandomRelation {
 public:
  explicit RandomRelation(uint32_t seed) : random_(seed) {}

  int below(int limit) { return static_cast<int>(random_() % static_cast<uint32_t>(limit)); }

  Term<bool> formula(int depth) {
    if (depth == 0) return atom();
    switch (below(12)) {
      case 0:
      case 1: return connective("&&", depth, [](auto& a, auto& b, Scope& s) { return a(s) && b(s); });
      case 2:
      case 3: return connective("||", depth, [](auto& a, auto& b, Scope& s) { return a(s) || b(s); });
      case 4: return connective("==>", depth, [](auto& a, auto& b, Scope& s) { return !a(s) || b(s); });
      case 5: return connective("<==>", depth, [](auto& a, auto& b, Scope& s) { return a(s) == b(s); });
      case 6: return apply("!(@)", std::logical_not<>(), formula(depth - 1));
      case 7: return conditional<bool>(formula(depth - 1), [&] { return formula(depth - 1); });
      case 8: return quantifier(true, depth);
      case 9: return quantifier(false, depth);
      case 10: return step(depth);
      default: return atom();
    }
  }

 private:
  static bool has_at(int i, const Seq& items) { return 0 <= i && i < std::ssize(items); }

  /// Each @ in the pattern stands for the next operand.
  static std::string fill(std::string pattern, const std::vector<std::string>& operands) {
    for (const std::string& operand : operands) pattern.replace(pattern.find('@'), 1, operand);
    return '(' + pattern + ')';
  }

  template <class F, class... Ts>
  static auto apply(const std::string& pattern, F function, Term<Ts>... operands)
      -> Term<std::invoke_result_t<F, Ts...>> {
    return {fill(pattern, {operands.text...}), [=](Scope& scope) { return function(operands.value(scope)...); }};
  }

  template <class F>
  Term<bool> connective(const std::string& symbol, int depth, F combine) {
    const Term<bool> a = formula(depth - 1);
    const Term<bool> b = formula(depth - 1);
    return {fill("@ " + symbol + " @", {a.text, b.text}), [=](Scope& s) { return combine(a.value, b.value, s); }};
  }

  template <class T>
  static Term<T> conditional(const Term<bool>& test, const std::function<Term<T>()>& arm) {
    const Term<T> a = arm();
    const Term<T> b = arm();
    return {fill("if @ then @ else @", {test.text, a.text, b.text}),
            [=](Scope& s) { return test.value(s) ? a.value(s) : b.value(s); }};
  }

  template <class T>
  Term<T> field(const std::string& name, T Data::*member, bool after) {
    return {(after ? "w." : "v.") + name, [=](Scope& s) { return (after ? s.w : s.v)->*member; }};
  }

  template <class T>
  Term<T> field(const std::string& name, T Data::*member) {
    return field(name, member, below(2) == 0);
  }

  Term<int> variable(int index) {
    return {"x" + std::to_string(index), [=](Scope& s) { return s.bound[static_cast<size_t>(index)]; }};
  }

  Term<int> number() {
    switch (below(binders_ > 0 ? 12 : 8)) {
      case 0:
      case 1:
      case 2: {
        const int literal = below(3);
        return {std::to_string(literal), [=](Scope&) { return literal; }};
      }
      case 3:
      case 4: return field("n", &Data::n);
      case 5: {
        const Term<int> a = field("n", &Data::n);
        return below(2) == 0 ? apply("@ + @", std::plus<>(), a, number()) : apply("@ - @", std::minus<>(), a, number());
      }
      case 6: return apply("|@|", size<Set>, field("s", &Data::s));
      case 7: return apply("|@|", size<Seq>, field("q", &Data::q));
      default: return variable(below(binders_));
    }
  }

  template <class T>
  static int size(const T& collection) {
    return static_cast<int>(collection.size());
  }

  Term<Option> option() {
    if (below(2) == 0) return field("o", &Data::o);
    if (below(3) == 0) return {"None", [](Scope&) { return Option(); }};
    return apply("Some(@)", some, number());
  }

  static Option some(int x) { return x; }
  static Set with(Set s, int x) { return s.insert(x), s; }
  static Set without(Set s, int x) { return s.erase(x), s; }
  static Seq appended(Seq q, int x) { return q.push_back(x), q; }
  static Seq prepended(int x, Seq q) { return q.insert(q.begin(), x), q; }
  static Map put(Map m, int key, int x) { return m[key] = x, m; }
  static Set keys(const Map& m) {
    Set result;
    for (const auto& entry : m) result.insert(entry.first);
    return result;
  }

  Term<Set> set() {
    const Term<Set> base = field("s", &Data::s);
    switch (below(6)) {
      case 0: return apply("@ + {@}", with, base, number());
      case 1: return apply("@ - {@}", without, base, number());
      case 2: return apply("@.Keys", keys, field("m", &Data::m));
      case 3: return conditional<Set>(field("b", &Data::b), [&] { return set(); });
      default: return base;
    }
  }

  Term<Seq> sequence() {
    const Term<Seq> base = field("q", &Data::q);
    switch (below(4)) {
      case 0: return apply("@ + [@]", appended, base, number());
      case 1: return apply("[@] + @", prepended, number(), base);
      default: return base;
    }
  }

  Term<Map> map() {
    const Term<Map> base = field("m", &Data::m);
    if (below(2) == 0) return base;
    const Term<int> key = number();
    return apply("@[@ := @]", put, base, key, number());
  }

  template <class T>
  Term<bool> equation(Term<T> a, Term<T> b) {
    if (below(3) == 0) std::swap(a, b);
    return below(6) == 0 ? apply("@ != @", std::not_equal_to<>(), a, b) : apply("@ == @", std::equal_to<>(), a, b);
  }

  /// A partial operation behind its guard.
  Term<bool> guarded_read() {
    const Term<int> key = number();
    const Term<int> x = number();
    const Term<Seq> q = field("q", &Data::q);
    const Term<Map> m = field("m", &Data::m);
    const Term<Option> o = field("o", &Data::o);
    switch (below(6)) {
      case 0:
        return {fill("@.Some? && @.value == @", {o.text, o.text, x.text}),
                [=](Scope& s) { return o.value(s) == x.value(s); }};
      case 1:
        return {fill("@.None? || @.value < @", {o.text, o.text, x.text}),
                [=](Scope& s) { return !o.value(s) || *o.value(s) < x.value(s); }};
      case 2:
        return {fill("0 <= @ < |@| && @[@] == @", {key.text, q.text, q.text, key.text, x.text}), [=](Scope& s) {
                  return has_at(key.value(s), q.value(s)) &&
                         q.value(s)[static_cast<size_t>(key.value(s))] == x.value(s);
                }};
      case 3:
        return {fill("@ in @ ==> @[@] == @", {key.text, m.text, m.text, key.text, x.text}), [=](Scope& s) {
                  return !m.value(s).contains(key.value(s)) || m.value(s).at(key.value(s)) == x.value(s);
                }};
      case 4:
        return {fill("@ in w.m && w.m == v.m[@ := w.m[@]]", {key.text, key.text, key.text}), [=](Scope& s) {
                  const int k = key.value(s);
                  return s.w->m.contains(k) && s.w->m == put(s.v->m, k, s.w->m.at(k));
                }};
      default:
        return {fill("|w.q| == |v.q| && forall j | 0 <= j < |v.q| && j != @ :: w.q[j] == v.q[j]", {key.text}),
                [=](Scope& s) {
                  bool same = s.w->q.size() == s.v->q.size();
                  for (size_t j = 0; same && j < s.v->q.size(); ++j)
                    same = static_cast<int>(j) == key.value(s) || s.w->q[j] == s.v->q[j];
                  return same;
                }};
    }
  }

  /// What is said of a part of a collection.
  Term<bool> part() {
    const Term<int> x = number();
    switch (below(5)) {
      case 0: {
        const auto has_rest = [](int i, const Seq& q, const Seq&, int, const Seq& rest) {
          return 0 <= i && i <= size(q) && Seq(q.begin() + i, q.end()) == rest;
        };
        const Term<Seq> q = field("q", &Data::q, true);
        return apply("0 <= @ <= |@| && @[@..] == @", has_rest, x, q, q, x, sequence());
      }
      case 1: {
        const auto less = [](Map m, int key) { return m.erase(key), m; };
        return equation(apply("@ - {@}", less, field("m", &Data::m, true), x), apply("@ - {@}", less, map(), x));
      }
      case 2: {
        const auto adds_only = [](const Set& after, const Set& before, int extra) {
          return std::ranges::includes(with(before, extra), after);
        };
        return apply("@ - @ <= {@}", adds_only, field("s", &Data::s, true), set(), x);
      }
      case 3:
        return equation(apply("|@|", size<Seq>, field("q", &Data::q, true)), Term<int>{"2", [](Scope&) { return 2; }});
      default:
        return {fill("forall i, j | 0 <= i < |w.q| && j in v.s :: w.q[i] + j <= @", {x.text}), [=](Scope& s) {
                  return s.w->q.empty() || s.v->s.empty() || std::ranges::max(s.w->q) + *s.v->s.rbegin() <= x.value(s);
                }};
    }
  }

  /// What is said by way of a function with a contract, or of a computed index.
  Term<bool> indirect() {
    const Term<int> x = number();
    switch (below(4)) {
      case 0: {
        const auto has = [](int i, const Seq& q, const Seq&, int, int item) {
          return has_at(i, q) && q[static_cast<size_t>(i)] == item;
        };
        const Term<Seq> q = field("q", &Data::q, true);
        return apply("0 <= @ < |@| && Item(@, @) == @", has, x, q, q, x, number());
      }
      case 1:
        return equation(apply(
                            "Positive(@)", [](int n) { return n > 0 ? Option(n - 1) : Option(); }, x),
                        option());
      case 2:
        return equation(apply(
                            "Same(@)", [](const Set& set) { return set; }, field("s", &Data::s, true)),
                        set());
      default:
        return {fill("forall i | 0 <= i < |v.q| && i + @ < |w.q| && 0 <= i + @ :: w.q[(i + @ + 1) % |w.q|] == v.q[i]",
                     {x.text, x.text, x.text}),
                [=](Scope& s) {
                  bool same = true;
                  for (int i = 0; same && i < size(s.v->q); ++i) {
                    const int place = i + x.value(s);
                    same = !has_at(place, s.w->q) ||
                           s.w->q[static_cast<size_t>((place + 1) % size(s.w->q))] == s.v->q[static_cast<size_t>(i)];
                  }
                  return same;
                }};
    }
  }

  Term<bool> atom() {
    const auto is_in = [](int x, const auto& items) { return std::ranges::count(items, x) > 0; };
    const auto is_subset = [](const Set& a, const Set& b) { return std::ranges::includes(b, a); };
    const Term<int> x = number();
    switch (below(20)) {
      case 0: return field("b", &Data::b);
      case 1: return equation(field("n", &Data::n, true), x);
      case 2: return equation(x, number());
      case 3: return apply("@ < @", std::less<>(), x, number());
      case 4: return equation(field("o", &Data::o, true), option());
      case 5: return equation(field("s", &Data::s), set());
      case 6: return equation(field("q", &Data::q), sequence());
      case 7: return equation(field("m", &Data::m), map());
      case 8: return apply("@ in @", is_in, x, set());
      case 9: return apply("@ in @", is_in, x, sequence());
      case 10: {
        const Term<Set> subset = set();
        return apply("@ <= @", is_subset, subset, set());
      }
      case 11:
      case 12:
      case 13: return part();
      case 14:
      case 15:
      case 16: return indirect();
      default: return guarded_read();
    }
  }

  /// Whether the body has that truth for some value of the next variable.
  static bool some_value(const Set& values, const Term<bool>& body, bool truth, Scope& scope) {
    return std::ranges::any_of(values, [&](int x) {
      scope.bound.push_back(x);
      const bool found = body.value(scope) == truth;
      scope.bound.pop_back();
      return found;
    });
  }

  Term<bool> under_binder(int depth) {
    ++binders_;
    Term<bool> body = formula(depth - 1);
    --binders_;
    return body;
  }

  Term<bool> quantifier(bool exists, int depth) {
    const std::string x = variable(binders_).text;
    const bool over_set = below(2) == 0;
    const Term<Set> range = over_set ? set() : Term<Set>{"", [](Scope&) { return Set{0, 1, 2}; }};
    const std::string guard = over_set ? x + " in " + range.text : "0 <= " + x + " < 3";
    const Term<bool> body = under_binder(depth);
    return {fill(exists ? "exists @: int :: @ && @" : "forall @: int | @ :: @", {x, guard, body.text}),
            [=](Scope& s) { return some_value(range.value(s), body, exists, s) == exists; }};
  }

  /// A choice among the constructors of a datatype, whose field is bounded only within its case.
  Term<bool> step(int depth) {
    const std::string x = variable(binders_).text;
    const std::string name = "step" + std::to_string(depth);
    const Term<bool> none = formula(depth - 1);
    const Term<bool> body = under_binder(depth);
    return {fill("exists @: Option :: match @ { case None => @ case Some(@) => 0 <= @ && @ + v.n <= 2 && @ }",
                 {name, name, none.text, x, x, x, body.text}),
            [=](Scope& s) {
              Set values;
              for (int i = 0; i + s.v->n <= 2; ++i) values.insert(i);
              return none.value(s) || some_value(values, body, true, s);
            }};
  }

  std::mt19937 random_;
  int binders_ = 0;
};

}  // namespace fairway::testing
