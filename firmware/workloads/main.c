/* Runs each workload between two marks on the UART, by which the host times it. */
#include <stdio.h>

#include "workloads.h"

static const struct {
  const char *name;
  uint32_t (*run)(unsigned rounds);
  unsigned rounds;
} workloads[] = {
    {"integer mix", integer_mix, 1000},
    {"soft float", soft_float, 20},
    {"memory copy", memory_copy, 400},
    {"deep calls", deep_calls, 100},
    {"indirect branches", indirect_branches, 20000},
    {"interrupts", interrupts, 500000},
    {"register traffic", register_traffic, 1000000},
};

int main(void) {
  for (unsigned i = 0; i < sizeof workloads / sizeof *workloads; i++) {
    printf("%s [", workloads[i].name);
    uint32_t checksum = workloads[i].run(workloads[i].rounds);
    printf("] %08x\n", checksum);
  }
  printf("finished\n");
  return 0;
}
