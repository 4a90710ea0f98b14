#include <board/usb.h>

struct ring {
  uint16_t start;
  uint8_t slots, next;
};

static struct ring mouse = {USB_MOUSE_RING, 16, 0};
static struct ring keyboard = {USB_KEYBOARD_RING, 8, 0};
static struct ring midi = {USB_MIDI_RING, 16, 0};

void usb_start(void) {
  USB_RESET = 1;
  USB_DATA[mouse.start] = USB_DATA[keyboard.start] = USB_DATA[midi.start] = 0;
  mouse.next = keyboard.next = midi.next = 0;
  USB_RESET = 0;
}

static bool take(struct ring *ring, void *report, unsigned size) {
  if (ring->next == USB_DATA[ring->start]) return false;
  for (unsigned i = 0; i < size; i++)
    ((uint8_t *)report)[i] = USB_DATA[ring->start + 1 + ring->next * size + i];
  ring->next = (ring->next + 1) & (ring->slots - 1);
  return true;
}

bool usb_read_mouse(struct usb_mouse_report *report) {
  return take(&mouse, report, sizeof *report);
}

bool usb_read_keyboard(struct usb_keyboard_report *report) {
  return take(&keyboard, report, sizeof *report);
}

bool usb_read_midi(struct usb_midi_event *event) {
  return take(&midi, event, sizeof *event);
}
