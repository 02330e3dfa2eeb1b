// The files of IOSerialize and IODeserialize, in the format that TLC reads and writes.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

bool write_binary_value(Value value, Value path, bool is_compressed, At at);
Value read_binary_value(Value path, bool is_compressed, At at);

}  // namespace fairway
