#pragma once
#include <stdint.h>

enum { MAX_ARGUMENTS = 3 };

/* An argument that was left out has null text and the number 0. */
struct argument {
  const char *text;
  uint32_t number;
};

struct shell_command {
  /* Each argument in `usage` is a number, except FILE; those in brackets may be left out. */
  const char *name, *usage, *summary;
  void (*run)(const struct argument arguments[MAX_ARGUMENTS]);
};

/* Ends with a null name. */
extern const struct shell_command shell_commands[];
