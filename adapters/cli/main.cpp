#include <cstdlib>
#include <exception>
#include <iostream>
#include <new>
#include <utility>

#include "common/sentences.hpp"
#include "request.hpp"

namespace {

/// Reports the exception that is being handled.
int report_error() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    std::cerr << "collinf: " << collinf::common::out_of_memory << '\n';
  } catch (const std::exception& error) {
    std::cerr << "collinf: " << error.what() << '\n';
  }
  return collinf::cli::exit_bad_input;
}

}  // namespace

int main(int argc, char** argv) {
  namespace cli = collinf::cli;
  // Freeing a JSON document takes memory, so its destructor may be where that runs out.
  std::set_terminate([] {
    if (std::current_exception()) std::_Exit(report_error());
    std::abort();
  });
  try {
    cli::Request request;
    if (const auto status = cli::parse_arguments(argc, argv, request)) return *status;
    cli::run(std::move(request));
    return 0;
  } catch (const std::exception&) {
    return report_error();
  }
}
