#include "driver/init/pinned_constants.h"

#include <algorithm>
#include <set>

#include "driver/init/growth.h"
#include "ir/type.h"
#include "runtime/explore/named_steps.h"
#include "runtime/values/symbols.h"

namespace fairway::driver {
namespace {

using Kind = ir::Type::Kind;

/// Writes values as a configuration's expressions spell them, and counts their parts.
class Speller {
 public:
  std::string spell(Value value, const ir::Type& type) {
    ++parts_;
    if (value.is_immediate()) leaves_.insert(value.word());
    if (value.is_string() && type.kind == Kind::kSequence) return '"' + std::string(text_of(value)) + '"';
    switch (type.kind) {
      case Kind::kBoolean: return value.is(kTrue) ? "true" : "false";
      case Kind::kInteger: return std::to_string(value.number());
      case Kind::kOpaque: {
        const char* quote = type.is_character ? "'" : value.is_string() ? "\"" : "";
        return quote + std::string(text_of(value)) + quote;
      }
      case Kind::kDatatype: return construction(value, type);
      case Kind::kTuple: return '(' + items(value, type) + ')';
      case Kind::kSequence: return '[' + items(value, type) + ']';
      case Kind::kSet: return '{' + items(value, type) + '}';
      case Kind::kMultiset: return "multiset{" + items(value, type) + '}';
      default: return "map[" + items(value, type) + ']';
    }
  }

  std::pair<size_t, size_t> variety() const { return {leaves_.size(), parts_}; }

 private:
  static void append(std::string& list, const std::string& item) { list += (list.empty() ? "" : ", ") + item; }

  std::string construction(Value value, const ir::Type& type) {
    const Value tag = value.is_string() || type.constructors.size() == 1 ? value : field_of(value, type.tag_key);
    const auto found = std::ranges::find_if(type.constructors, [&](const auto& each) { return each.name.is(tag); });
    const ir::Constructor& constructor = found != type.constructors.end() ? *found : type.constructors.front();
    std::string fields;
    for (const ir::Field& field : constructor.fields) append(fields, spell(field_of(value, field.key), *field.type));
    return type.name.substr(0, type.name.find('<')) + '.' + std::string(text_of(constructor.name)) +
           (fields.empty() ? "" : '(' + fields + ')');
  }

  std::string items(Value value, const ir::Type& type) {
    const Object& all = value.object();
    std::string list;
    for (uint32_t i = 0; i < all.size; ++i) {
      const Value key = all.kind == fairway::Kind::kFunction ? all.keys.object()[i] : Value::integer(i + 1);
      if (type.kind == Kind::kMap) {
        append(list, spell(key, *type.parts[0]) + " := " + spell(all[i], *type.parts[1]));
      } else if (type.kind == Kind::kMultiset) {
        for (int64_t copy = 0; copy < all[i].number(); ++copy) append(list, spell(key, *type.parts[0]));
      } else {
        append(list, spell(all[i], *type.parts[type.kind == Kind::kTuple ? i : 0]));
      }
    }
    return list;
  }

  std::set<Word> leaves_;
  size_t parts_ = 0;
};

}  // namespace

std::map<std::string, std::string> pin_constants(const TransitionSystem& system,
                                                 const std::vector<const ir::Local*>& variables,
                                                 const std::vector<std::string>& constants) {
  const ModelScope scope(system.symbols(), system.info().strict);
  const QuietScope quiet;
  std::map<std::string, std::string> best;
  std::pair<size_t, size_t> most;
  for (const Row& row : steps_from(system, nullptr)) {
    const std::vector<Value> state = values_of(system, row.data());
    Speller speller;
    std::map<std::string, std::string> texts;
    for (size_t i = 0; i < state.size(); ++i) {
      const ir::Local& variable = *variables[i];
      if (std::ranges::count(constants, variable.name) > 0 && variable.type != nullptr &&
          variable.type->kind == Kind::kDatatype)
        texts[variable.name] = speller.spell(state[i], *variable.type);
    }
    if (speller.variety() > most) std::tie(best, most) = std::pair(texts, speller.variety());
  }
  return best;
}

}  // namespace fairway::driver
