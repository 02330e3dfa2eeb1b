#include "backend/types/signatures.h"

#include <stdexcept>

namespace fairway::backend {
namespace {

class SignatureReader {
 public:
  SignatureReader(std::string_view signature, std::span<Type* const> arguments, Types& types)
      : rest_(signature), arguments_(arguments), types_(types) {}

  Type* result() {
    for (Type* argument : arguments_) {
      types_.unify(argument, type());
      expect(" ");
    }
    expect("-> ");
    is_result_ = true;
    return type();
  }

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  void expect(std::string_view text) {
    if (!take(text))
      throw std::logic_error("an operator's signature has '" + std::string(rest_) + "' in place of '" +
                             std::string(text) + "'");
  }

  Type* type() {
    if (take("int")) return types_.make(Type::kInteger);
    if (take("bool")) return types_.make(Type::kBoolean);
    if (take("string")) return types_.any_string();
    Type* made = types_.make();
    const auto part = [&](Type* (Types::*of)(Type*), std::string_view close) {
      Type* inner = type();
      types_.unify((types_.*of)(made), inner);
      expect(close);
    };
    if (take("{")) {
      part(&Types::element, "}");
      return made;
    }
    if (take("<")) {
      part(&Types::item, ">");
    } else if (take("(")) {
      part(&Types::key, ":");
      part(&Types::value, ")");
    } else if (take("#")) {
      part(&Types::key, "");
      types_.value(made)->sorts |= Type::kInteger;
      made->find()->is_bag = true;
    } else {
      return named();
    }
    if (is_result_) types_.note_domain(made, std::nullopt);
    return made;
  }

  Type* named() {
    const char name = rest_.at(0);
    rest_.remove_prefix(1);
    if (name >= 'a') return variables_.try_emplace(name, types_.make()).first->second;
    Type* argument = arguments_[static_cast<size_t>(name - '0')];
    if (take("+")) types_.note_domain(argument, std::nullopt);
    return argument;
  }

  std::string_view rest_;
  std::span<Type* const> arguments_;
  Types& types_;
  std::map<char, Type*> variables_;
  bool is_result_ = false;
};

}  // namespace

Type* apply_signature(std::string_view signature, std::span<Type* const> arguments, Types& types) {
  return SignatureReader(signature, arguments, types).result();
}

}  // namespace fairway::backend
