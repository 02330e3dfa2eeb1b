#include "runtime/values/symbols.h"

#include <mutex>
#include <shared_mutex>
#include <unordered_map>

#include "runtime/error.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

constexpr Word kComputedBit = Word{1} << (Value::kTagShift - 1);
constexpr size_t kMaxRank = kComputedBit >> kSymbolHashBits;

class Spellings {
 public:
  static Spellings& instance() {
    static auto* const spellings = new Spellings;  // Never destroyed: workers may outlive main's statics.
    return *spellings;
  }

  Value add(Value symbol, std::string_view text) {
    const std::unique_lock lock(mutex_);
    const std::string& known = texts_.try_emplace(symbol.word(), text).first->second;
    if (known != text) {
      fail(nullptr, "the strings \"" + known + "\" and \"" + std::string(text) + "\" hash alike; rename one of them");
    }
    return symbol;
  }

  std::string_view text(Value symbol) {
    const std::shared_lock lock(mutex_);
    return texts_.at(symbol.word());
  }

 private:
  std::shared_mutex mutex_;
  std::unordered_map<Word, std::string> texts_;
};

}  // namespace

Value Symbols::Table::declare(Value::Tag tag, std::string_view text) {
  if (const auto known = by_text.find(text); known != by_text.end()) return known->second;
  if (by_rank.size() == kMaxRank) fail(nullptr, "the model has more than " + std::to_string(kMaxRank) + " symbols");
  const Value value = Spellings::instance().add(symbol(tag, by_rank.size(), text.data(), text.size()), text);
  by_text.emplace(text, value);
  by_rank.push_back(value);
  return value;
}

Value Symbols::declare_string(std::string_view text) { return strings_.declare(Value::kString, text); }

Value Symbols::declare_model_value(std::string_view name) { return model_values_.declare(Value::kModelValue, name); }

Value Symbols::string(std::string_view text) const {
  if (const auto known = strings_.by_text.find(text); known != strings_.by_text.end()) return known->second;
  const Word payload = kComputedBit | (hash_text(text.data(), text.size()) & (kComputedBit - 1));
  return Spellings::instance().add(Value::tagged(Value::kString, payload), text);
}

Value Symbols::model_value(std::string_view name) const {
  const auto known = model_values_.by_text.find(name);
  return known == model_values_.by_text.end() ? kNothing : known->second;
}

std::string_view text_of(Value symbol) { return Spellings::instance().text(symbol); }

Value make_string(std::string_view text) {
  static const Symbols none;
  return (context.symbols != nullptr ? *context.symbols : none).string(text);
}

}  // namespace fairway
