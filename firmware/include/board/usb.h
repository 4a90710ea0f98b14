/*
 * USB. A small AVR processor drives the two ports, and leaves reports in memory that it shares.
 * A real board needs the input program of the original software in it, which this SDK does not
 * have. The emulator behaves as if that program were always loaded.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* Write 1 to hold the processor in reset, 0 to let it run. */
#define USB_RESET (*(volatile uint32_t *)0xe000f000)
/* 4096 instructions, each in the low half of a word. */
#define USB_PROGRAM ((volatile uint32_t *)0xa0000000)
#define USB_DATA ((volatile uint8_t *)0xa0020000)

/* Rings in USB_DATA: a byte with the index of the next slot to be written, then the slots. */
enum { USB_MOUSE_RING = 0x1101, USB_KEYBOARD_RING = 0x1142, USB_MIDI_RING = 0x1183 };

struct usb_mouse_report {
  uint8_t buttons;
  int8_t dx, dy, wheel;
};

struct usb_keyboard_report {
  uint8_t modifiers, unused;
  uint8_t keys[6]; /* HID usages of the keys that are down */
};

struct usb_midi_event {
  uint8_t kind, status, data[2];
};

/* Empties the rings and starts the processor. IRQ_USB then comes with each report. */
void usb_start(void);

/* Each takes the oldest unread report, if there is one. */
bool usb_read_mouse(struct usb_mouse_report *report);
bool usb_read_keyboard(struct usb_keyboard_report *report);
bool usb_read_midi(struct usb_midi_event *event);
