// The core's tests of a character. They are functions, so a driver's class may use their names.
#pragma once
#include <ctype.h>

inline bool isAlpha(int letter) { return isalpha(letter); }
inline bool isAlphaNumeric(int letter) { return isalnum(letter); }
inline bool isAscii(int letter) { return isascii(letter); }
inline bool isControl(int letter) { return iscntrl(letter); }
inline bool isDigit(int letter) { return isdigit(letter); }
inline bool isGraph(int letter) { return isgraph(letter); }
inline bool isHexadecimalDigit(int letter) { return isxdigit(letter); }
inline bool isLowerCase(int letter) { return islower(letter); }
inline bool isPrintable(int letter) { return isprint(letter); }
inline bool isPunct(int letter) { return ispunct(letter); }
inline bool isSpace(int letter) { return isspace(letter); }
inline bool isUpperCase(int letter) { return isupper(letter); }
inline bool isWhitespace(int letter) { return isblank(letter); }
inline int toLowerCase(int letter) { return tolower(letter); }
inline int toUpperCase(int letter) { return toupper(letter); }
