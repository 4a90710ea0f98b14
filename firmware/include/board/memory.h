/*
 * The memory map and the caches. No cache on this board keeps itself coherent with DMA.
 *
 *   CPU -> L1 (write-through) -> system bus -> L2 (write-back) -> SDRAM
 *                AC97, PFPU, TMU vertices -^       TMU pixels, video input -^
 *
 *   before the TMU reads or draws over pixels that the CPU touched   cache_flush_l2()
 *   before the CPU reads what the AC97 or the PFPU wrote             cache_invalidate_data()
 *   before the CPU reads what the TMU or the video input wrote       both
 *   before the CPU runs code that it wrote                           cache_invalidate_code()
 *
 * The VGA port looks into the L2 cache, so it needs no flush to show what the CPU drew.
 */
#pragma once
#include <stdint.h>

#define SDRAM_BASE 0x40000000u
#define SDRAM_SIZE 0x08000000u

/* With this bit in its address, an access bypasses the L1 data cache. */
#define UNCACHED_BIT 0x80000000u
#define UNCACHED(pointer) ((__typeof__(&*(pointer)))((uintptr_t)(pointer) | UNCACHED_BIT))

/* A store at L2_FLUSH_BASE + a writes back and drops the L2 line that address a maps to. */
#define L2_FLUSH_BASE 0xc8000000u
#define L2_LINE_SIZE 32
#define L2_SIZE 16384

/* Pixel buffers start on a burst of the memory bus. */
#define BURST_ALIGNED __attribute__((aligned(32)))

/* For large buffers: the start-up code does not clear these, so they cost no boot time. */
#define UNINITIALIZED __attribute__((section(".noinit")))

/* Free memory between the program and the BIOS, set by the linker script. */
extern char heap_start[], heap_end[];

/* Stops the compiler from moving ordinary loads and stores across this point. */
static inline void memory_barrier(void) {
  __asm__ volatile("" : : : "memory");
}

static inline void cache_invalidate_data(void) {
  __asm__ volatile("wcsr DCC, r0\n\tnop" : : : "memory");
}

static inline void cache_invalidate_code(void) {
  __asm__ volatile("wcsr ICC, r0\n\tnop\n\tnop\n\tnop\n\tnop" : : : "memory");
}

/* Writes back and drops all 512 lines. */
void cache_flush_l2(void);
