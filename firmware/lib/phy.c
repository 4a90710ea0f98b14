/* The PHY's registers, over the two-wire management bus of IEEE 802.3 clause 22. */
#include <board/ethernet.h>
#include <board/timer.h>

enum { PHY_ADDRESS = 1, START_READ = 6, START_WRITE = 5, TURNAROUND = 2 };

/* Both sides sample on the clock's rising edge. */
static uint32_t shift(uint32_t drive, uint32_t bits, int count) {
  uint32_t seen = 0;
  while (count--) {
    uint32_t lines = drive | (bits >> count & MDIO_OUT);
    ETHERNET->mdio = lines;
    delay_us(1);
    seen = seen << 1 | !!(ETHERNET->mdio & MDIO_IN);
    ETHERNET->mdio = lines | MDIO_CLOCK;
    delay_us(1);
  }
  return seen;
}

static void begin(unsigned operation, unsigned index) {
  shift(MDIO_DRIVE, ~0u, 32);
  shift(MDIO_DRIVE, operation << 10 | PHY_ADDRESS << 5 | (index & 31), 14);
}

uint16_t phy_read(unsigned index) {
  begin(START_READ, index);
  return shift(0, 0, 2 + 16);
}

void phy_write(unsigned index, uint16_t value) {
  begin(START_WRITE, index);
  shift(MDIO_DRIVE, TURNAROUND << 16 | value, 2 + 16);
  ETHERNET->mdio = 0;
}
