#pragma once
#include <stddef.h>
#include <stdint.h>

enum { TFTP_NO_ANSWER = -1, TFTP_REFUSED = -2, TFTP_TOO_LARGE = -3 };

/* After udp_init(). Returns the file's size, or one of the errors above. Uses timer 1. */
int tftp_read(uint32_t server, const char *name, void *target, size_t capacity);
