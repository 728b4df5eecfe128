// Data in flash, which here is ordinary memory.
#pragma once
#include <stdint.h>

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))

#ifdef __cplusplus
extern "C++" {
// An AVR's pointer is a word, so sketches read tables of strings with pgm_read_word.
template <class Type> uintptr_t segcheck_read_word(Type *const *address) { return (uintptr_t)*address; }
inline uint16_t segcheck_read_word(const void *address) { return *(const uint16_t *)address; }
inline uint16_t segcheck_read_word(uintptr_t address) { return *(const uint16_t *)address; }
}
#define pgm_read_word(address) segcheck_read_word(address)
#else
#define pgm_read_word(address) (*(const uint16_t *)(address))
#endif

#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define memcpy_P memcpy
#define memcmp_P memcmp
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strstr_P strstr
#define printf_P printf
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf
