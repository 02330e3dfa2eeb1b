#include "ir/passes/pack_states.h"

#include <algorithm>

#include "ir/shapes/explain.h"
#include "ir/shapes/hints.h"
#include "ir/shapes/lower/lowering.h"
#include "runtime/values/context.h"

namespace fairway::ir {
namespace {

using namespace shapes;

uint32_t words_for(uint32_t bits) { return (bits + 63) / 64; }

// A variable starts a new word, and so is read with fewer operations, where that makes the state no longer.
size_t lay_out(std::vector<PackedVariable>& layout) {
  uint32_t bits = 0;
  for (const PackedVariable& variable : layout) bits += variable.shape->width;
  const uint32_t words = std::max(words_for(bits), 1U);
  uint32_t spare = words * 64 - bits;
  uint32_t offset = 0;
  for (PackedVariable& variable : layout) {
    const uint32_t width = variable.shape->width;
    const uint32_t gap = (64 - offset % 64) % 64;
    if (width > gap && gap <= spare) {
      spare -= gap;
      offset += gap;
    }
    variable.offset = width == 0 ? 0 : offset;
    offset += width;
  }
  return words;
}

}  // namespace

PackedProgram pack_states(const Program& program, Builder& builder, Shapes shapes, bool explains) {
  PackedProgram packed{program};
  if (shapes == Shapes::kNone || program.variables.empty()) return packed;
  const ModelScope scope(builder.symbols(), program.info.strict);
  Extents extents;
  std::optional<Inference> inference(std::in_place, program, extents);
  if (shapes == Shapes::kGuessed) {
    if (Assumed hints = hints_from_invariants(program, *inference, extents); !hints.empty())
      inference.emplace(program, extents, std::move(hints));
  }

  Codec codec(builder, extents);
  for (const Local* variable : program.variables) {
    const Extent* extent = inference->of(variable);
    const Shape* shape =
        codec.catalogue.choose(shapes == Shapes::kGuessed ? with_guessed_bounds(extent, extents) : extent);
    if (explains) packed.explanation += explain(packed.layout.size(), shape, program, *inference, codec.catalogue);
    packed.layout.push_back({shape, 0});
  }
  packed.width = lay_out(packed.layout);

  Lowering lowering(program, *inference, codec, packed.layout, held_in_words(packed.width));
  packed.program.variables = {lowering.state()};
  packed.program.next_variables = {lowering.next_state()};
  packed.program.next = lowering.root_command(program.next);
  for (Program::NamedQuery& query : packed.program.queries) query.expr = lowering.root_query(query.expr);
  packed.program.init = lowering.root_command(program.init);
  return packed;
}

}  // namespace fairway::ir
