#include "ir/op.h"

namespace fairway::ir {
namespace {

using enum OpInfo::Trait;

constexpr OpInfo kOps[kOpCount] = {
#define FAIRWAY_OP(enumerator, name, arity, binders, traits) {Op::enumerator, name, arity, binders, traits},
#include "ir/op.def"
#undef FAIRWAY_OP
};

}  // namespace

std::span<const OpInfo> all_ops() { return kOps; }

const OpInfo& info(Op op) { return kOps[static_cast<size_t>(op)]; }

}  // namespace fairway::ir
