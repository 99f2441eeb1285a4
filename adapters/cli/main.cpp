#include <exception>
#include <iostream>
#include <new>
#include <utility>

#include "request.hpp"

int main(int argc, char** argv) {
  namespace cli = collinf::cli;
  try {
    cli::Request request;
    if (const auto status = cli::parse_arguments(argc, argv, request)) return *status;
    cli::run(std::move(request));
    return 0;
  } catch (const std::bad_alloc&) {
    std::cerr << "collinf: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "collinf: " << error.what() << '\n';
  }
  return cli::exit_bad_input;
}
