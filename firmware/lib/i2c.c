#include <board/i2c.h>
#include <board/timer.h>

/* Three steps make a bit, which keeps the clock under 100 kHz. */
static void step(volatile uint32_t *bus, bool clock, bool data) {
  *bus = (clock ? I2C_SCL : 0) | (data ? 0 : I2C_SDA_DRIVE);
  delay_us(clock ? 4 : 3);
}

/* Sending a one lets go of the line, so the result is what the device sent. */
static bool exchange_bit(volatile uint32_t *bus, bool bit) {
  step(bus, 0, bit);
  step(bus, 1, bit);
  bool seen = *bus & I2C_SDA_IN;
  step(bus, 0, bit);
  return seen;
}

static uint8_t exchange_byte(volatile uint32_t *bus, uint8_t byte) {
  for (int bit = 0; bit < 8; bit++) byte = byte << 1 | exchange_bit(bus, byte & 0x80);
  return byte;
}

static bool send(volatile uint32_t *bus, uint8_t byte) {
  exchange_byte(bus, byte);
  return !exchange_bit(bus, 1);
}

static bool start(volatile uint32_t *bus, uint8_t device, bool reading) {
  step(bus, 0, 1);
  step(bus, 1, 1);
  step(bus, 1, 0);
  step(bus, 0, 0);
  return send(bus, device << 1 | reading);
}

static void stop(volatile uint32_t *bus) {
  step(bus, 0, 0);
  step(bus, 1, 0);
  step(bus, 1, 1);
}

bool i2c_write(volatile uint32_t *bus, uint8_t device, uint8_t index, uint8_t value) {
  bool answered = start(bus, device, false) && send(bus, index) && send(bus, value);
  stop(bus);
  return answered;
}

bool i2c_read(volatile uint32_t *bus, uint8_t device, uint8_t index, uint8_t *data, size_t count) {
  bool answered = start(bus, device, false) && send(bus, index) && start(bus, device, true);
  while (answered && count--) {
    *data++ = exchange_byte(bus, 0xff);
    exchange_bit(bus, count == 0);
  }
  stop(bus);
  return answered;
}
