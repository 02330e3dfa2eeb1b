// The types of a model's values, and how two become one.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "runtime/values/value.h"

namespace fairway::backend {

/// In the order of values. For immediate ones only.
struct ByRank {
  bool operator()(Value a, Value b) const { return a.number() < b.number(); }
};

/// One way to build a record: its keys, and the value of the field that tells it from the others, if it has one.
struct Variant {
  Value keys;
  Value tag = kNothing;

  bool operator==(const Variant& other) const { return keys.is(other.keys) && tag.is(other.tag); }
};

struct Type {
  enum Sort : uint8_t { kBoolean = 1, kInteger = 2, kString = 4, kModelValue = 8, kSet = 16, kFunction = 32 };
  static constexpr uint8_t kSymbol = kString | kModelValue;

  uint8_t sorts = 0;      ///< Which its values may have. More than one is legal.
  bool is_loose = false;  ///< It may also hold anything else.
  std::set<Value, ByRank> symbols;
  bool has_other_strings = false;  ///< Than those in `symbols`.
  Type* element = nullptr;

  // A function has a type for each of its `fields`, as a record or a tuple has, or else one for every `value`.
  Type* key = nullptr;
  Type* value = nullptr;
  std::map<Value, Type*, ByRank> fields;
  std::vector<Variant> variants;
  std::optional<Value> domain;  ///< Of all that were seen built, unless `domain_varies`.
  bool domain_varies = false;
  bool is_sequence = false;
  bool is_bag = false;

  std::string declared_name;
  uint32_t id = 0;  ///< Order of creation.
  Type* merged_into = nullptr;

  /// The type that stands for all that this one was unified with.
  Type* find();
  bool has_only(unsigned allowed) const { return sorts != 0 && (sorts & ~allowed) == 0; }
  /// Its values surely are of these sorts.
  bool is_surely(unsigned allowed) const { return has_only(allowed) && !is_loose; }
  bool has_fixed_domain() const { return domain && !domain_varies && !is_loose; }
  bool is_tuple() const { return !fields.empty() && fields.begin()->first.is_integer(); }
};

/// Owns types. Every method takes any type of a class, and gives the one that stands for it now.
class Types {
 public:
  Type* make(unsigned sorts = 0);
  Type* loose();
  Type* any_string();
  Type* of(Value literal);

  // Each adds to the type what the name implies.
  Type* element(Type* set);
  Type* key(Type* function);
  Type* value(Type* function);
  /// `key` is a string or an integer.
  Type* field(Type* function, Value key);
  Type* item(Type* sequence);
  void note_domain(Type* function, std::optional<Value> keys);
  /// It is built on the domain of `owner`, whatever that turns out to be.
  void share_domain(Type* function, Type* owner) { shared_domains_.emplace_back(function, owner); }
  void note_variant(Type* record, Variant variant);

  void unify(Type* a, Type* b);
  /// Whether unifying them would mix nothing that looks unrelated.
  bool are_alike(Type* a, Type* b, int depth = 0);

  /// After the last unification: what is part of a loose value is loose too.
  void finish();

 private:
  void spread_looseness();
  void spread_domains();
  void merge_fields(Type* function);
  void unify_children(Type*& kept, Type* other);
  Type* of_function(const Object& function);
  Type* of_described_set(const Object& set);

  std::deque<Type> all_;
  std::vector<std::pair<Type*, Type*>> pending_;
  std::vector<std::pair<Type*, Type*>> shared_domains_;
  bool is_unifying_ = false;
};

/// The literal that tells a record's variant, if the field is of the usual kind for that; otherwise kNothing.
Value tag_in(Value key, Value literal);

}  // namespace fairway::backend
