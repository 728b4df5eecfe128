#!/bin/sh
# Builds the bridge firmware with avr-gcc and avr-libc. Usage: build.sh [OUTPUT.hex]; the default is the shipped file.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# The order of the sources decides the layout, so it must not depend on the locale.
export LC_ALL=C

(cd "$here/src" && avr-gcc -mmcu=atmega2560 -DF_CPU=16000000UL -std=gnu11 -O2 -Wall -Wextra -Werror \
  -o "$work/bridge.elf" ./*.c ./*.S)
avr-objcopy -O ihex -j .text -j .data "$work/bridge.elf" "${1:-$here/bridge.hex}"
avr-size "$work/bridge.elf"
