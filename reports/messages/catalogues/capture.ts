/** The sentences of reading a capture or a decoded log. */
export default {
  'capture.truncated': '{file} is truncated; what is left of it was read.',
  'capture.truncated-at-line': '{file} seems truncated at line {line}; what comes before it was read.',
  'capture.truncated-samples': '{file} is truncated; its first {count} samples were read.',
  'capture.advice.truncated': 'Save or copy the file again. The verdict covers only the part that was read.',
  'capture.interrupted': 'The run was interrupted.',
  'capture.no-rate': 'The file states no sample rate.',
  'capture.unreal-rate': 'The file states a sample rate of 1 Hz, which cannot be real.',
  'capture.inferred-rate':
    'The file states no sample rate. From the spacing of its edges, times are taken as good to {time} ns; give --sample-rate if you know better.',
  'capture.no-timescale': 'The file has no timescale.',
  'capture.default-timescale': 'The timescale is a second or more, which is a default and not real time.',
  'capture.times-are-counts': 'The times count steps or samples, whatever the timescale says.',
  'capture.times-are-dates': "The file's times are dates, and are counted from #{origin}.",
  'capture.no-time-unit': 'The time column has no unit. Put one in its heading, as in "Time [us]".',
  'capture.unknown-time-unit':
    'The time column states no unit that can be read, so timing is skipped. Put one in its heading, as in "Time [s]".',
  'capture.timing-skipped': '{reason} Timing is skipped; give --sample-rate to check it.',
  'capture.vectors-left-out':
    'The file has too many vectors to take the bits of all as channels. Left out: the last {count}.',
  'capture.short-clocks':
    'Some clock pulses last a single sample, so edges may have been missed. Capture again at a higher rate.',
  'capture.short-gaps':
    'Some gaps between frames last a single sample, so others may have been missed, which joins two frames. Capture again at a higher rate.',
  'capture.deglitched': 'Dropped {count} {count|pulse|pulses} shorter than {time} before decoding.',
  'capture.found-by-behaviour': 'The channels were found from their behaviour: {option}',
  'capture.other-channels': 'The traffic fits better on other channels. Try {option}',
  'capture.crossed-lines': 'The lines seem to be crossed, so the bus was not really read.',
  'capture.no-activity': 'No channel moves enough to clock a byte. Check the probes and the trigger.',
  'capture.just-powered': 'The capture holds a whole initialisation, so the chip is taken to have just been powered.',
  'capture.no-wake-up':
    'The capture does not show the chip being woken before this frame, so it is taken to be awake already',
  'capture.advice.no-wake-up': 'If the chip had just been powered, this is a fault: give --power-on 0 to judge it so.',
  'capture.hidden-wake-up':
    'Unknown levels before the first frame may hide a wake-up, so the chip is taken to be awake already',
  'capture.advice.hidden-wake-up': 'Dump the lines from power-on, and give them a reset value.',
  'capture.title-lines': 'Lines of text before the first frame were skipped: {count}.',
  'capture.skipped-transfers':
    'The SPI analyzer skipped transfers whose clock did not idle at the level that it was set to.',
  'capture.seven-bit-addresses': 'The addresses were read as 7 bits, with the direction beside them.',
  'capture.eight-bit-addresses': 'The addresses were read as 8 bits, the direction bit included.',
  'capture.unmarked-addresses':
    'The first bytes look like 7-bit addresses. If they are, write W or R after each, as in "S 24 W 01 P".',
  'capture.i2c-bit-order':
    'An I2C decoder reads the most significant bit first, so each byte was turned round for this chip.',
  'capture.spi-bit-order':
    'The SPI decoder is taken to have been set to the least significant bit first. If it was not, the driver sends its bits in the wrong order.',
  'capture.reversed-bytes':
    'The bytes fit this chip only when turned round, so they are taken to have been decoded in the other bit order. If they were not, the driver sends its bits in the wrong order.',
  'capture.lone-bytes-omitted':
    'This export leaves out every acknowledged frame of one byte, so such commands were not seen. Export the raw channels to judge them.',
} as const;
