#include "uart.h"

#include "idle.h"

/* 115200 baud as nearly as 16 MHz allows, which is also what the board's USB chip makes of it. */
#define DIVISOR_115200 16

typedef struct {
  uint8_t bytes[256];
  uint8_t head, tail;
} ring_t;

static volatile ring_t received, to_send;

void uart_init(void) {
  UBRR0 = DIVISOR_115200;
  UCSR0A = _BV(U2X0);
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
}

ISR(USART0_RX_vect) {
  uint8_t byte = UDR0, head = received.head;
  if ((uint8_t)(head + 1) == received.tail) return;
  received.bytes[head] = byte;
  received.head = head + 1;
}

ISR(USART0_UDRE_vect) {
  if (to_send.tail == to_send.head) UCSR0B &= ~_BV(UDRIE0);
  else UDR0 = to_send.bytes[to_send.tail++];
}

uint8_t uart_get(void) {
  SLEEP_WHILE(received.head == received.tail);
  uint8_t byte = received.bytes[received.tail];
  received.tail++;
  return byte;
}

void uart_put(uint8_t byte) {
  SLEEP_WHILE((uint8_t)(to_send.head + 1) == to_send.tail);
  to_send.bytes[to_send.head] = byte;
  cli();
  to_send.head++;
  UCSR0B |= _BV(UDRIE0);
  sei();
}
