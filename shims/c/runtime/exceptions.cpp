// An uncaught exception is reported with its type and message, at the line that threw it.
#include "segcheck.h"
#include <cxxabi.h>
#include <exception>
#include <typeinfo>

static void report_exception() {
  const std::type_info *type = abi::__cxa_current_exception_type();
  if (!type) segcheck_crash("std::terminate() was called");
  const char *name = abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr);
  try {
    throw;
  } catch (const std::exception &error) {
    segcheck_crash("uncaught %s: %s", name, error.what());
  } catch (...) {
    segcheck_crash("uncaught exception of type %s", name);
  }
}

__attribute__((constructor(101))) static void catch_exceptions() { std::set_terminate(report_exception); }
