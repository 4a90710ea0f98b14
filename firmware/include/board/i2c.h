/* An I2C master in software, for the two buses of the board: VGA->ddc and VIDEO_IN->i2c. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The bits of a bus register. SDA is open-drain: it is low while DRIVE is set and OUT is clear. */
enum { I2C_SDA_IN = 1, I2C_SDA_OUT = 2, I2C_SDA_DRIVE = 4, I2C_SCL = 8 };

/* `device` is a 7-bit address. Both return false if it does not acknowledge, and use timer 1. */
bool i2c_write(volatile uint32_t *bus, uint8_t device, uint8_t index, uint8_t value);
bool i2c_read(volatile uint32_t *bus, uint8_t device, uint8_t index, uint8_t *data, size_t count);
