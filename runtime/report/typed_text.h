// Values as text by their formats: `Grant(to := 1)`, `map[0 := Idle]`, `[1, 2]`. Each is an expression of the typed
// notation that the model is written in.
#pragma once

#include "runtime/report/text.h"

namespace fairway {

/// A value that does not fit its format is written as `to_text` writes it.
std::string typed_text(Value value, uint32_t format, const ModelInfo& info);

/// Values are those of TLA+ if the model has no formats. It points into the same lists as `info`.
TextStyle typed_style(const ModelInfo& info);

}  // namespace fairway
