// What the fuzzers run. Each takes any bytes, and may refuse them but not crash, hang or throw.
#pragma once

#include <string>
#include <string_view>

namespace fairway::fuzz {

// Each gives the refusal, or nothing.
std::string dafny_parser(std::string_view bytes);
std::string config_parser(std::string_view bytes);
/// A module, and after its line of `====` its configuration. It is translated as far as C++.
std::string tla_lowering(std::string_view bytes);
/// A module with an algorithm. What `fairway pluscal` writes into it has to be current.
std::string pluscal_translator(std::string_view bytes);
/// A manifest, or a log whose checksums are put right first.
std::string checkpoint_reader(std::string_view bytes);

}  // namespace fairway::fuzz
