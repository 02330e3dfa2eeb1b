// The C++ type for each of a model's types, and the enums and structs that this takes.
#pragma once

#include "backend/cpp/names.h"
#include "backend/types/typed_program.h"
#include "ir/builder.h"

namespace fairway::backend {

struct Spelling {
  enum class Form : uint8_t { kTruth, kNumber, kAny, kScalar, kEnum, kStored, kSet, kSequence, kMap, kRecord, kTuple };
  struct Member {
    std::string name;
    const Spelling* type = nullptr;
  };

  Form form;
  std::string text;
  const Spelling* key = nullptr;
  const Spelling* item = nullptr;  ///< An element or a value; of kStored, the enum.
  /// A record's fields, a tuple's components, or an enum's enumerators.
  std::map<Value, Member, ByRank> members = {};
  /// Of a record: the static functions that build it.
  std::vector<std::pair<Variant, std::string>> builders = {};
  Value tag_key = kNothing;  ///< Of a record whose constructor is asked for.

  bool is_function() const { return form == Form::kSequence || form == Form::kMap; }
};

class Spellings {
  std::deque<Spelling> all_;

 public:
  Spellings(const TypedProgram& program, const ir::Builder& builder, Names& names);

  const Spelling* of(const Type* type);
  /// For a member of a struct: an enum is not read until it is used.
  const Spelling* stored(const Spelling* type);

  // C++'s own `bool`, an integer literal, and the types that say nothing about their parts.
  const Spelling* const truth;
  const Spelling* const number;
  const Spelling* const any;
  const Spelling* const boolean;
  const Spelling* const integer;
  const Spelling* const set;
  const Spelling* const sequence;
  const Spelling* const map;
  const Spelling* set_of(const Spelling* element);

  /// An enum that has this declared string or model value: the type's own if it can be, or else one for all strays.
  const Spelling* enum_with(Value symbol, const Type* type);
  /// The enumerator of `Field` for a record's key.
  std::string field_key(Value key);
  bool is_declared(Value symbol) const;

  /// Each after those that it needs whole.
  const std::vector<const Spelling*>& enums() const { return enums_; }
  const std::vector<const Spelling*>& records() const { return records_; }

 private:
  Spelling* make(Spelling spelling) { return &all_.emplace_back(std::move(spelling)); }
  void suggest(const Type* type, const std::string& name);
  std::string name_for(const Type* type);
  const Spelling* spell(const Type& type);
  const Spelling* spell_enum(const Type& type);
  const Spelling* spell_record(const Type& type);
  void name_members(const Type& type, Spelling& record);
  const std::string& enumerator(Spelling& of, Value symbol);

  const ir::Builder& builder_;
  Names& names_;
  std::map<const Type*, std::string> suggested_;
  std::vector<const Type*> symbol_types_;  ///< Those of the state first.
  std::map<const Type*, Value> tag_keys_;
  std::map<const Type*, const Spelling*> spelled_;
  std::set<const Type*> open_;
  bool shares_records_ = false;  ///< Beyond the state's types, one that an earlier struct covers gets no other.
  std::vector<std::pair<const Type*, Spelling*>> unnamed_members_;
  std::map<const Spelling*, Names> member_names_;
  std::vector<const Spelling*> enums_;
  std::vector<const Spelling*> records_;
  Spelling* fields_;
  Spelling* stray_strings_;
  Spelling* stray_model_values_;
};

}  // namespace fairway::backend
