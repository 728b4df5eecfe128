#pragma once

/* Acts on a request's words and builds its reply. */
void serve_request(const char *words);
