/* Prints what a USB keyboard, mouse and MIDI device send. */
#include <board/irq.h>
#include <board/usb.h>
#include <stdio.h>

int main(void) {
  struct usb_keyboard_report keyboard;
  struct usb_mouse_report mouse;
  struct usb_midi_event midi;
  usb_start();
  for (;;) {
    irq_await(IRQ_USB);
    while (usb_read_keyboard(&keyboard)) printf("modifiers %02x, key %02x\n", keyboard.modifiers, keyboard.keys[0]);
    while (usb_read_mouse(&mouse)) printf("buttons %u, moved %d %d\n", mouse.buttons, mouse.dx, mouse.dy);
    while (usb_read_midi(&midi)) printf("MIDI %02x %u %u\n", midi.status, midi.data[0], midi.data[1]);
  }
}
