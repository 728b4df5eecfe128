/** The sentences of a driver that runs on this computer. */
export default {
  'native.needs-between': '{what} needs {ns} ns from the platform between {from} and {to}',
  'native.needs-between-passes': '{what} needs {ns} ns from the platform between two passes of {line}',
  'native.needs': '{what} needs {ns} ns from the platform',
  'native.key-bit': 'The wait for a key bit',
  'native.advice.needs':
    'Add a delay of {time} there, or the driver will break on a board whose calls are faster than that.',
  'native.rise.longest':
    "The driver's own delays leave a released line {time} to rise. Any more must come from the platform.",
  'native.assumed.call':
    'The times in this report take each pin call to last {time}. No timing limit is judged by that.',
  'native.assumed.open-drain':
    'The driver never sets the mode of {pins}, so open drain was assumed. --pin-mode push-pull tries the other.',
  'native.assumed.push-pull': 'The driver never sets the mode of {pins}, so push-pull was assumed, as --pin-mode asks.',
  'native.untested.cut-short': 'the driver did not run to its end',
  'native.name-a-script': 'If the entry is only a library, name a script that uses it first.',
  'native.wider-types':
    'Here {types+ and } {types|is|are} wider than on the board, so code that relies on overflow may act differently.',
  'native.at': ' at {location}',
  'native.build': 'The driver does not compile{where}.\n{detail}',
  'native.crash': 'The driver failed{where}.\n{detail}',
  'native.stuck': 'The driver reached the time limit{where}.\n{detail}',
  'native.protocol': 'The program broke the pin protocol{where}.\n{detail}',
  'native.lacks': 'The shim for {platform} lacks {name}, which the driver uses{where}.\n{detail}',
  'native.stuck.busy':
    'It looped with no pin call or delay. If it only needs more than {seconds} s to compute, raise --timeout.',
  'native.protocol.unknown': '"{line}" is no request. Its own output must go through "print" or to standard error.',
  'native.protocol.form': '"{line}" should have the form "{form}".',
  'native.end.exit': 'It exited with code {value}.',
  'native.end.signal': 'It was ended by {value}.',
  'native.end.silent':
    'It sent nothing for {value} s. It may loop, sleep for real, or wait for a reply with its output not flushed. --timeout raises the limit.',
  'native.end.with-stderr': '{how} Its standard error ends:\n{stderr}',
} as const;
