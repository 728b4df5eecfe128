#pragma once

void look_serve(void);
/* Says which grids pulsed during the last look, in their order. */
void look_say_order(void);
