#include "panel.h"

#include <board/infrared.h>
#include <board/irq.h>
#include <board/system.h>

static struct panel_event events[MAX_PANEL_EVENTS];
static uint32_t event_count;

static void note(enum panel_action action, uint32_t number) {
  if (event_count < MAX_PANEL_EVENTS) events[event_count++] = (struct panel_event){action, number};
}

static void on_infrared(void) {
  /* A held key repeats its code; a new press flips the toggle bit in it. */
  static uint32_t last_code = UINT32_MAX;
  uint32_t code = INFRARED_CODE;
  if (code != last_code) note(PANEL_REMOTE, code & 0x3f);
  last_code = code;
}

static void on_buttons(void) {
  static uint32_t were_down;
  uint32_t down = GPIO->inputs & BUTTONS;
  for (uint32_t button = 0, changed = down ^ were_down; changed; button++, changed >>= 1)
    if (changed & 1) note(down >> button & 1 ? PANEL_PRESS : PANEL_RELEASE, button);
  were_down = down;
}

void panel_init(void) {
  GPIO->irq_enable = BUTTONS;
  irq_attach(IRQ_GPIO, on_buttons);
  irq_attach(IRQ_INFRARED, on_infrared);
}

void panel_report(struct report *report) {
  uint32_t interrupts = irq_disable();
  for (uint32_t i = 0; i < event_count; i++) report->events[i] = events[i];
  report->event_count = event_count;
  event_count = 0;
  irq_restore(interrupts);
}
