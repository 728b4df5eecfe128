#pragma once

/* How many replies are remembered, for the host to ask for again. It divides 256. */
#define KEPT_REPLIES 4

/* Reads one line and answers it, as docs/dut-protocol.md describes under `crc`. */
void link_serve_line(void);
