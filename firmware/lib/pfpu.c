#include <board/pfpu.h>

void pfpu_load(const uint32_t *program, uint32_t words) {
  for (uint32_t i = 0; i < words; i++) {
    if (i % PFPU_PAGE_WORDS == 0) PFPU->code_page = i / PFPU_PAGE_WORDS;
    PFPU->code[i % PFPU_PAGE_WORDS] = program[i];
  }
}
