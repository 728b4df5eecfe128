#include "requests.h"

#include <stddef.h>

#include "bus.h"
#include "capture.h"
#include "current.h"
#include "delay.h"
#include "keys.h"
#include "link.h"
#include "look.h"
#include "outputs.h"
#include "reply.h"
#include "socket.h"
#include "wave.h"
#include "words.h"

/* Of the pin assignment and the `fixture` and `wave` lines. */
#define FIXTURE_VERSION 1

#define LONGEST_WATCH_MS 1000

static bool greeted;

static void serve_hello(const char *words) {
  greeted = false;
  socket_off();
  keys_forget();
  outputs_forget();
  if (!IS(words, "segcheck/1")) return REFUSE("this fixture speaks segcheck/1, not", words);
  if (!bus_configure(next_word(words))) return REFUSE("hello needs bus=2|3 order=lsb|msb ack=0|1", NULL);
  greeted = true;
  SAY(" segcheck/1 name=segcheck-bridge can=power,look,duty,current,bits,crc,fixture,wave");
  if (keys_count_switches()) SAY(",keys");
  SAY(" window=");
  say_decimal(WINDOW, 0);
  SAY(" keep=");
  say_decimal(KEPT_REPLIES, 0);
}

static void serve_wait(const char *word) {
  uint32_t us;
  if (is_decimal(word, UINT32_MAX, &us)) wait_us(us);
  else REFUSE("wait takes whole microseconds", word);
}

static void serve_power(void) {
  keys_release();
  socket_cycle();
}

static void say_status(void) {
  SAY(" version=");
  say_decimal(FIXTURE_VERSION, 0);
  SAY(" supply=");
  say_decimal((PINF & SUPPLY_SENSE) != 0, 0);
  SAY(" data=");
  say_decimal((PINB & BUS_DATA) != 0, 0);
  SAY(" switches=");
  say_decimal(keys_count_switches(), 0);
  SAY(" bandgap=");
  say_decimal(current_read_bandgap(), 0);
}

static void serve_activity(const char *word) {
  uint32_t ms;
  if (is_decimal(word, LONGEST_WATCH_MS, &ms)) capture_say_activity(ms);
  else REFUSE("activity takes up to 1000 whole milliseconds", word);
}

static void serve_fixture(const char *words) {
  if (IS(words, "outputs")) {
    socket_off();
    outputs_configure(next_word(words));
  } else if (IS(words, "keys")) keys_name(next_word(words));
  else if (IS(words, "status")) say_status();
  else if (IS(words, "order")) look_say_order();
  else if (IS(words, "activity")) serve_activity(next_word(words));
  else if (IS(words, "off")) socket_off();
  else if (IS(words, "contact")) {
    keys_release();
    socket_say_contact();
  } else REFUSE("unknown fixture request", words);
}

void serve_request(const char *words) {
  const char *rest = next_word(words);
  if (IS(words, "hello")) serve_hello(rest);
  else if (!greeted) REFUSE("hello comes first", NULL);
  else if (IS(words, "wait")) serve_wait(rest);
  else if (IS(words, "power")) serve_power();
  else if (IS(words, "keys")) keys_hold(rest);
  else if (IS(words, "fixture")) serve_fixture(rest);
  else if (!IS(words, "bus") && !IS(words, "look") && !IS(words, "wave")) REFUSE("unknown request", words);
  /* A driven pin would feed the chip through its protection diode. */
  else if (!socket_is_on()) REFUSE("the chip is off: send power first", NULL);
  else if (IS(words, "bus")) bus_serve(rest);
  else if (IS(words, "look")) look_serve();
  else wave_serve(rest);
}
