// The files of a model, as the user names them.
#pragma once

#include <string>
#include <vector>

namespace fairway {

struct Request {
  std::string model;   ///< A .tla or .dfy file.
  std::string config;  ///< Empty for the .cfg beside the model.
  std::vector<std::string> include_folders;
};

}  // namespace fairway
