#include "frontend/dafny/lower/bit_vectors.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

/// The widest whose sums and differences are integers too.
constexpr size_t kWidestPlain = Value::kTagShift - 1;

}  // namespace

const Type* bit_vector_of(const Type* type) {
  const Type& found = plain(type);
  if (found.is(Type::Kind::kNewtype)) return bit_vector_of(found.base);
  return found.is(Type::Kind::kBitVector) ? &found : nullptr;
}

Term bit_operation(const Formulas& f, size_t width, std::string_view symbol, Term a, Term b) {
  const auto native = [&](std::string_view name, Terms args) {
    return f.builder().native(name, f.at(), std::move(args));
  };
  const Term bits = f.integer(static_cast<int64_t>(width));
  if (symbol == "&") return native("bits_and", {a, b});
  if (symbol == "|") return native("bits_or", {a, b});
  if (symbol == "^") return native("bits_xor", {a, b});
  if (symbol == ">>") return native("bits_shift_right", {a, b});
  if (symbol == "<<") return native("bits_shift_left", {a, b, bits});
  if (symbol == "*") return native("bits_product", {a, b, bits});
  if (symbol == "/" || symbol == "%") return f(symbol == "/" ? Op::kEuclideanDivide : Op::kEuclideanModulo, {a, b});
  if (symbol.starts_with("Rotate")) {
    const Term rest = f(Op::kSubtract, {bits, b});
    const bool is_left = symbol == "RotateLeft";
    return native("bits_or", {bit_operation(f, width, "<<", a, is_left ? b : rest),
                              bit_operation(f, width, ">>", a, is_left ? rest : b)});
  }
  const Term exact = f(symbol == "+" ? Op::kAdd : Op::kSubtract, {a, b});
  if (width > kWidestPlain) return native("bits_product", {exact, f.integer(1), bits});
  return f(Op::kEuclideanModulo, {exact, f.integer(int64_t{1} << width)});
}

Term fits_in_bits(const Formulas& f, size_t width, Term number) {
  const Term below = width > kWidestPlain ? nullptr : f(Op::kLess, {number, f.integer(int64_t{1} << width)});
  return f.all({f(Op::kLessEqual, {f.integer(0), number}), below});
}

}  // namespace fairway::frontend::dafny
