// The program under the name `java`: it takes over the runs of TLC, and hands all else to the real Java.
#pragma once

#include <string>
#include <vector>

namespace fairway::driver::tlc {

/// `words` leave out the program's name. It ends the process, or becomes the real Java.
[[noreturn]] void stand_in_for_java(const std::vector<std::string>& words);

/// The file Name.class beside one of these modules, with which TLC would override its operators. Empty if none.
std::string class_beside_module(const std::vector<std::string>& files);

}  // namespace fairway::driver::tlc
