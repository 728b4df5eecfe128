/* The segcheck bridge: the DUT protocol on one side, a chip's pins on the other. It knows no chip. */
#include <avr/interrupt.h>
#include <avr/sleep.h>

#include "current.h"
#include "keys.h"
#include "link.h"
#include "socket.h"
#include "uart.h"

int main(void) {
  sleep_enable();
  socket_off();
  keys_init();
  current_init();
  uart_init();
  sei();
  for (;;) link_serve_line();
}
