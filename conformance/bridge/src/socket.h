/* The chip's supply, and every pin that could feed it. */
#pragma once

#include <stdbool.h>

void socket_off(void);
void socket_cycle(void);
bool socket_is_on(void);
/* Switches the chip off and says which pins reach it. */
void socket_say_contact(void);
