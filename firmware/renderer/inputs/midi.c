#include "midi.h"

#include <board/irq.h>
#include <board/uart.h>
#include <stdlib.h>

#include "../fixed.h"

enum { STATUS_BIT = 0x80, CONTROL_CHANGE = 0xb0, FIRST_REAL_TIME = 0xf8, FULL = 127 };
enum { CHANNELS = 16, CONTROLLERS = 128, ANY_CHANNEL = 0, QUEUE_LENGTH = 512 };

static volatile struct controller_move queue[QUEUE_LENGTH];
static volatile uint32_t queued;
static uint32_t taken;
/* One more than each controller's last value; 0 if it has not moved yet. */
static uint8_t last_seen[CHANNELS + 1][CONTROLLERS];

static void on_byte(void) {
  static int status, controller = -1;
  int byte = uart_poll(MIDI);
  if (byte < 0 || byte >= FIRST_REAL_TIME) return;
  if (byte & STATUS_BIT) {
    status = byte, controller = -1;
  } else if (controller < 0) {
    controller = byte;
  } else {
    if ((status & 0xf0) == CONTROL_CHANGE)
      queue[queued++ % QUEUE_LENGTH] =
          (struct controller_move){(status & 15) + 1, controller, byte};
    controller = -1;
  }
}

void midi_init(void) {
  MIDI->control = UART_IRQ_ON_RECEIVED;
  irq_attach(IRQ_MIDI, on_byte);
}

bool midi_next_move(struct controller_move *move) {
  if (queued - taken > QUEUE_LENGTH) taken = queued - QUEUE_LENGTH;
  if (taken == queued) return false;
  *move = queue[taken++ % QUEUE_LENGTH];
  last_seen[move->channel][move->controller] = move->value + 1;
  last_seen[ANY_CHANNEL][move->controller] = move->value + 1;
  return true;
}

/* In 127ths. */
static int32_t moved(const struct binding *binding, int value) {
  int32_t step = value < 64 ? value : value - 128, position = binding->position;
  switch (binding->action) {
    case MIDI_THRESHOLD: return value > 63 ? FULL : 0;
    case MIDI_TOGGLE: return value ? FULL - position : position;
    case MIDI_STEP_CLAMPED: return clamp(position + step, 0, FULL);
    case MIDI_STEP_UNBOUNDED: return position + step;
    case MIDI_STEP_CYCLIC: return (position + step) & FULL;
    case MIDI_STEP_DIRECTION: return step ? (step > 0) * FULL : position;
    default: return value;
  }
}

static void store(struct patch *patch, const struct binding *binding) {
  uint32_t sign = binding->position & 0x80000000;
  patch->slots[binding->slot] = sign | float_from_ratio(abs(binding->position), FULL);
}

static bool apply_on_channel(struct patch *patch, struct controller_move move, uint32_t channel) {
  bool found = false;
  for (uint32_t i = 0; i < patch->binding_count; i++) {
    struct binding *binding = &patch->bindings[i];
    if (binding->channel != channel || binding->controller != move.controller) continue;
    binding->position = moved(binding, move.value);
    binding->has_moved = found = true;
    store(patch, binding);
  }
  return found;
}

void midi_apply(struct patch *patch, struct controller_move move) {
  if (!apply_on_channel(patch, move, move.channel)) apply_on_channel(patch, move, ANY_CHANNEL);
}

void midi_restore(struct patch *patch) {
  for (uint32_t i = 0; i < patch->binding_count; i++) {
    struct binding *binding = &patch->bindings[i];
    int seen = last_seen[binding->channel][binding->controller];
    if (seen && (binding->action == MIDI_ABSOLUTE || binding->action == MIDI_THRESHOLD)) {
      binding->position = moved(binding, seen - 1);
      binding->has_moved = true;
    }
    if (binding->has_moved) store(patch, binding);
  }
}
