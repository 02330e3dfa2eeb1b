// The lines of a configuration that say something of single states or steps: INVARIANT, CONSTRAINT, VIEW and the like.
#pragma once

#include "frontend/dafny/model/state.h"

namespace fairway::frontend::dafny {

/// A predicate, for all values of its other parameters that its `requires` allow; or a lemma, whose `requires` imply
/// its `ensures`. `states` are the one or two that it is about.
ir::Claim claim(Definitions& definitions, const State& state, const config::Name& name, const Terms& states);

/// The constraint of MAX_OBJECTS.
ir::Claim few_objects(Definitions& definitions, const State& state, const config::Literal& limit);

/// A function of the state.
Term view(Definitions& definitions, const State& state, const config::Name& name);

}  // namespace fairway::frontend::dafny
