/** The sentences of the protocol checker: findings, advice, frame meanings and caveats. */
export default {
  // The statements of the rules. Those of the timing rules come from the spec.
  'driver.rule.frame.too-long': 'A frame holds no more bytes than its command takes',
  'driver.rule.address.out-of-range': 'Every address lies inside the RAM',
  'driver.rule.command.forbidden': 'No forbidden or test command is sent',
  'driver.rule.sequence.asleep': 'The chip is woken before it is written to',
  'driver.rule.bus.no-ack': 'Every valid command is acknowledged',
  'driver.rule.bus.contention': 'The host never drives the data line high while the chip pulls it low',
  'driver.rule.bus.early-sample': 'The host takes each key bit at or after the rising clock edge',
  'driver.rule.bus.stray-stop': "No STOP comes between a byte's eighth clock and its ACK",
  'driver.rule.bus.glitch': 'No spike on the lines damages a frame',
  'driver.rule.bus.slow-edges': 'A line that is let go reads high in time',
  'driver.rule.keys.impossible': 'Every key byte is one that the chip can send',
  'driver.rule.ram.unscanned': 'LEDs are set only on grids that the mode scans',
  'driver.rule.command.undefined': 'Every command is one that the datasheet lists',
  'driver.rule.frame.cut-byte': 'A frame holds only whole bytes',
  'driver.rule.frame.unclosed': 'Every frame is closed',
  'driver.rule.ram.shown-unwritten': 'Every scanned cell is written before the display is on',
  'driver.rule.ram.unused-bits': 'RAM bits that have no pin are written as 0',
  'driver.rule.expected-text': 'The display shows "{text}" at the end',

  // Each rule's default advice. conformance/driver/advice.test.ts shows that following any advice mends a driver.
  'driver.advice.frame.too-long': 'Give each command a frame of its own.',
  'driver.advice.address.out-of-range':
    'Check the bounds of the loop that writes the RAM, and that the driver is meant for this chip.',
  'driver.advice.command.forbidden': 'Remove this command, or check the constants that it is built from.',
  'driver.advice.sequence.asleep': 'First wake the chip with its display off; then write, and switch the display on.',
  'driver.advice.bus.no-ack':
    "Check the chip's power and wiring, wait out its reset time, and release the data line in the ACK slot.",
  'driver.advice.bus.contention': 'Never drive the data line high: make the pin an input for a 1.',
  'driver.advice.bus.early-sample': 'Raise the clock first, then read the data pin.',
  'driver.advice.bus.stray-stop':
    'Keep the last bit on the data line until the eighth clock has fallen, and only then let go.',
  'driver.advice.bus.glitch': 'Shorten the wires, and keep them apart from those that switch current.',
  'driver.advice.bus.slow-edges':
    "Wait longer after each edge: modules with 10 nF on the bus need 100 µs. Or remove the module's two bus capacitors.",
  'driver.advice.keys.impossible': 'Slow the key read down, so that each bit has time to rise through the pull-up.',
  'driver.advice.ram.unscanned': 'Select a mode that scans those grids.',
  'driver.advice.command.undefined':
    'Send only listed commands: what this one does can differ from one clone to the next.',
  'driver.advice.frame.cut-byte':
    'Send eight clocks for each byte, and leave the clock alone between the last byte and the end of the frame.',
  'driver.advice.frame.unclosed': 'End each frame: raise STB, or on a two-wire bus send a STOP.',
  'driver.advice.ram.shown-unwritten':
    'Clear the whole RAM before switching the display on: it holds anything at power-on.',
  'driver.advice.ram.unused-bits':
    'Check how the driver lays digits out in the RAM, and write 0 to the bits that have no pin.',
  'driver.advice.timing.clock-low': 'Wait longer between lowering the clock and raising it.',
  'driver.advice.timing.clock-high': 'Wait longer between raising the clock and lowering it.',
  'driver.advice.timing.clock-rate': 'Slow the clock down.',
  'driver.advice.timing.setup': 'Set the data line, wait, and only then raise the clock.',
  'driver.advice.timing.hold': 'Change the data line only after the clock has fallen.',
  'driver.advice.timing.strobe-high': 'Wait after raising STB, before the next frame.',
  'driver.advice.timing.clock-to-strobe': 'Wait after the last bit, before raising STB.',
  'driver.advice.timing.read-wait': 'Wait after the read command, before clocking in the first bit.',
  'driver.advice.timing.start-setup': 'Wait after raising the clock, before the START.',
  'driver.advice.timing.start-hold': 'Wait after the START, before lowering the clock.',
  'driver.advice.timing.stop-setup': 'Wait after raising the clock, before the STOP.',
  'driver.advice.timing.bus-free': 'Wait after each STOP, before the next START.',
  'driver.advice.timing.power-on': 'Wait at start-up, before the first frame.',

  // Advice for particular cases.
  'driver.advice.read-at-most': 'Read at most {count} {count|byte|bytes}.',
  'driver.advice.fixed-address': 'Select auto-increment before a burst, or send each byte in a frame of its own.',
  'driver.advice.burst-overrun':
    'Stop the burst at the last address, and check that the driver is meant for this chip.',
  'driver.advice.unknown-level':
    'In a simulation, look for a register with no reset value or for two drivers on the line.',
  'driver.advice.acks-start-late': 'The chip answers all that comes later. Wait longer before the first frame.',
  'driver.advice.acks-stop':
    'The chip answers at first, and then no more. Look for a loose contact, or a supply that sags when the LEDs light.',
  'driver.advice.acks-intermittent':
    'The chip acknowledges the same command at other times. Check each ACK, and send a refused frame again.',
  'driver.advice.command-refused':
    'The chip acknowledges every other command. Check that it is the part that you named, and send only what it takes.',
  'driver.advice.shifted-address':
    "The datasheet's first byte seems to be used as a 7-bit address. Give the I2C library {address}.",
  'driver.advice.absent-device': 'Check that address, and stop writing to a device that is not there.',
  'driver.advice.shared-address': 'If there is such a device, move it to another address or another bus.',
  'driver.advice.keys-stuck-low':
    'Fit a pull-up of 1 to 10 kΩ to the data line, and let go of that line while the chip sends.',
  'driver.advice.keys-stuck-high':
    "Check that the data wire reaches the chip, and make the host's pin an input while the chip sends.",
  'driver.advice.host-glitch': "Set a pin's level before making it an output, and write each level once.",
  'driver.advice.deglitch':
    'Shorten the wires, and keep them apart from those that switch current. If only the analyser sees the spikes, give --deglitch {time}.',
  'driver.advice.brightness-order':
    'From dim to bright the codes run {codes}. To end a fade in the dark, switch the display off.',
  'driver.advice.set-on-bit': 'Set the on bit in the command that sets the brightness or the status.',
  'driver.advice.capture-earlier':
    'Start the capture before the driver starts, or give --already-on if the display was lit.',
  'driver.advice.switch-on': 'The RAM holds that text: switch the display on.',
  'driver.advice.rewire-if-lit':
    'Another wiring shows that text. If the display was lit before the capture began, give --already-on to see which.',
  'driver.advice.digits-reversed':
    'The digits are in reverse order. If the board is wired that way, say so with --wiring.',
  'driver.advice.suggested-wiring':
    'If the board has the suggested wiring, give it with --wiring. If not, check the addresses and the segment table.',
  'driver.advice.segment-table':
    'Check the addresses and the segment table. If the board has its own order of digits or segments, give --wiring.',

  // Findings about one frame.
  'driver.read-too-long': '{count} {count|byte|bytes} are read after {command}, but the chip has {most}',
  'driver.takes-no-data': '{command} is followed by {count} {count|byte|bytes}, but takes none',
  'driver.takes-less-data': '{command} is followed by {count} {count|byte|bytes}, but takes {most}',
  'driver.fixed-address-burst': '{count} {count|byte|bytes} follow {command} in fixed-address mode, which takes one',
  'driver.burst-overrun':
    'A burst of {count} {count|byte|bytes} from {command} runs past the last address: there is room for {most}',
  'driver.outside-ram': '{command} is outside the RAM, whose addresses run from 0 to {last}',
  'driver.forbidden': '{command} is forbidden: {what}',
  'driver.undefined-command': '{command} is not a {chip} command: {what}',
  'driver.sent-asleep': '{command} ({meaning}) is sent while the chip is shut down',
  'driver.no-ack': 'Nothing acknowledged byte {position} ({byte}) of the frame',
  'driver.cut-byte': 'The frame ends {count} {count|clock|clocks} into a byte',
  'driver.no-stop': 'The next START comes with no STOP before it',
  'driver.left-open': 'The frame is left open',
  'driver.unused-bits': 'The data sets RAM bits that have no segment pin',
  'driver.unknown-level':
    'A line is neither high nor low where a frame is or may be, so the rest of that frame could not be judged',
  'driver.impossible-key': 'The key read gives {bytes}, which no key does',

  // Findings about the RAM, and about the other devices on an I2C bus.
  'driver.unwritten-to-end': 'The display is on to the end while nothing has been written to address {cells}',
  'driver.unwritten-for-frames':
    'The display is on for {count} {count|frame|frames} while nothing has been written to address {cells}',
  'driver.unwritten-for-last':
    'The display is on for the last {time} while nothing has been written to address {cells}',
  'driver.unwritten-for': 'The display is on for {time} while nothing has been written to address {cells}',
  'driver.unscanned': 'LEDs are set on grid {grids}, but the mode scans no further than grid {last}',
  'driver.range': '{first} to {last}',
  'driver.unanswered-address':
    'The host writes to I2C address {address} in {count} {count|frame|frames}, and nothing acknowledges it',
  'driver.shared-address':
    'This may be meant for {device} at I2C address {address}, but the {chip} can answer there too',
  'driver.device.port-expander': 'an LCD backpack or a port expander',
  'driver.device.power-manager': 'a power manager or a keypad scanner',
  'driver.device.fuel-gauge': 'a fuel gauge or an angle sensor',
  'driver.device.current-monitor': 'a current monitor or a PWM driver',

  // Findings about timing, and the intervals that they name.
  'driver.too-short': '{interval} is as short as {worst}; it must be at least {limit}',
  'driver.too-short-borrowed':
    '{interval} is as short as {worst}; it must be at least {limit}, a figure borrowed from {sheet}',
  'driver.interval.timing.clock-low': "The clock's low phase",
  'driver.interval.timing.clock-high': "The clock's high phase",
  'driver.interval.timing.clock-rate': 'The clock period',
  'driver.interval.timing.setup': 'The data setup time',
  'driver.interval.timing.hold': 'The data hold time',
  'driver.interval.timing.strobe-high': 'The time that STB is high between frames',
  'driver.interval.timing.clock-to-strobe': 'The time from the last clock to the rise of STB',
  'driver.interval.timing.read-wait': 'The wait after a read command',
  'driver.interval.timing.start-setup': 'The START setup time',
  'driver.interval.timing.start-hold': 'The START hold time',
  'driver.interval.timing.stop-setup': 'The STOP setup time',
  'driver.interval.timing.bus-free': 'The time between a STOP and a START',
  'driver.interval.timing.power-on': 'The wait after power-on',

  // Findings about signal faults.
  'driver.spikes-untimed': "Spikes on {line}, far shorter than the clock's phases, damage the frame",
  'driver.spikes': 'Spikes of up to {width} on {line}, where a clock phase lasts {phase}, damage the frame',
  'driver.stray-stop':
    "The data line rises while a byte's eighth clock is high. That is a STOP, so the chip misses what follows",
  'driver.clock-stays-low':
    'The data line sends bits while the clock stays low: the clock seems to rise too slowly to read high',
  'driver.clock-pulses-missing':
    'The clock pulses are narrow and some are missing: the clock seems to rise too slowly to read high',
  'driver.data-lags':
    "The data line's rises lag its falls by about {time}, so they come after the clock has taken the bit",
  'driver.data-lags-untimed': "The data line's rises lag its falls, so they come after the clock has taken the bit",
  'driver.key-bit-late': 'A key bit rises only when the clock is already high, which ends the read',

  // Findings and doubts about the display.
  'driver.brightness-wraps': 'The brightness code steps down from {from} to {to}, but {to} is the brighter of the two',
  'driver.never-on': 'The display is never switched on. If it were on, it would show "{text}"',
  'driver.never-on-in-capture':
    'The display is never switched on in this capture. If it were on, it would show "{text}"',
  'driver.wrong-text': 'The display should show "{expected}", but shows "{text}"',
  'driver.wrong-text-in-ram': 'The display should show "{expected}", but its RAM holds "{text}"',
  'driver.wrong-text-off': 'The display should show "{expected}", but is off',
  'driver.switch-unknown': 'Whether the display shows "{expected}" cannot be told: it is not known to be on.',
  'driver.segments-unknown':
    'Whether the display shows "{expected}" cannot be told: some segments of "{text}" are unknown.',
  'driver.give-already-on': '{reason}\nIf it was lit before the capture began, give --already-on.',
  'driver.write-every-digit':
    '{reason}\nEvery digit must be written within the run. If the board has fewer digits, give --wiring.',

  // What a frame means.
  'driver.meaning.read-keys': 'read keys, {count} {count|byte|bytes}',
  'driver.meaning.write': 'write {count} {count|byte|bytes} at address {address}',
  'driver.meaning.command': '{command} {settings}',
  'driver.meaning.probe': 'address probe',
  'driver.meaning.no-value': 'a command with no value',
  'driver.meaning.unlisted': 'a command that the sheet does not list',
  'driver.meaning.obscured': 'hidden from here on by an unknown level',
  'driver.meaning.cut': 'cut short by the end of the capture',
  'driver.meaning.partial': 'begun before the capture; not judged',

  // Why a rule is untested.
  'driver.untested.no-frame': 'there is no frame for this chip',
  'driver.untested.no-command': 'no frame is a command of this chip',
  'driver.untested.no-ack-slot': 'no ACK slot was seen',
  'driver.untested.no-key-byte': 'no key byte was seen',
  'driver.untested.no-edges': 'the input has no edges',
  'driver.untested.no-time-base': 'there is no real time base',
  'driver.untested.no-power-on': 'the moment of power-on was not given',
  'driver.untested.no-interval': 'the traffic has no such interval',
  'driver.untested.synthesised': 'its edges were synthesised, not simulated',
  'driver.untested.sample-rate': 'cannot tell at this sample rate: times are good to {time}',
  'driver.untested.picture-unknown': 'the picture is not known',
  'driver.untested.consequence': 'broken as a consequence of {rule}',
  'driver.untested.bus.contention': 'only a simulation shows who drives the data line',
  'driver.untested.bus.early-sample': 'only a simulation shows when the host takes a bit',

  // Why a run has no verdict.
  'driver.rises-too-late': 'The lines rise too late for the chip to get what the driver meant to send.',
  'driver.no-command': 'Not one frame is a command of the {chip}. Check the chip and the pins.',
  'driver.no-frame': 'There is no whole frame for the {chip}.',
  'driver.only-foreign-frames':
    'There is no whole frame for the {chip}, only {count} {count|frame|frames} for other addresses.',

  // Caveats.
  'driver.provisional': 'The spec is provisional: {why}',
  'driver.first-frame-partial': 'The first frame seems to have begun before the capture, and was not judged.',
  'driver.last-frame-cut': 'A frame is cut short by the end of what was captured. Its whole bytes count.',
  'driver.foreign-frames': 'Not judged: {count} {count|frame|frames} for other addresses.',
  'driver.frames-capped': 'The list of frames is capped at {listed} of {count}. All were judged.',
  'driver.first-readings': 'Where the datasheet is silent, the display follows the first reading: {points}.',
  'driver.other-readings':
    'The ACKs rule out the first reading, so the display follows the first that fits them: {points}.',
  'driver.fits-msb-first':
    'The traffic fits the other bit order better: it seems to be sent most significant bit first, and the {chip} takes the least significant bit first.',
  'driver.fits-lsb-first':
    'The traffic fits the other bit order better: it seems to be sent least significant bit first, and the {chip} takes the most significant bit first.',
  'driver.fits-other-chip': 'The traffic fits another chip better than the {chip}: {others}.',
} as const;
