// The strings and model values of one model.
//
// A symbol's order is its rank, the order in which the model declared it, as in TLC. Strings that are computed during
// a run come after all declared ones, in an order that depends on their text alone.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/values/value.h"

namespace fairway {

class Symbols {
 public:
  /// Declares the symbol if it is new. Declare everything before anything is evaluated.
  Value declare_string(std::string_view text);
  Value declare_model_value(std::string_view name);

  /// The string with this text, declared or not. Thread-safe.
  Value string(std::string_view text) const;
  /// kNothing if there is none of that name.
  Value model_value(std::string_view name) const;

  /// By rank.
  const std::vector<Value>& strings() const { return strings_.by_rank; }
  const std::vector<Value>& model_values() const { return model_values_.by_rank; }

 private:
  struct Table {
    std::map<std::string, Value, std::less<>> by_text;
    std::vector<Value> by_rank;

    Value declare(Value::Tag tag, std::string_view text);
  };

  Table strings_;
  Table model_values_;
};

/// The text of a string or the name of a model value, of any model. It lives for ever and ends with a NUL.
std::string_view text_of(Value symbol);

/// A string in the symbols of the thread's ModelScope.
Value make_string(std::string_view text);

}  // namespace fairway
