/** The emulator's faults by the rule that they break. Several stand together where chips differ, or each is broken. */
const FAULTS_BY_RULES: Readonly<Record<string, string>> = {
  'address.auto-increment': `
    no-increment increment-wraps-early increment-skips burst-start burst-long burst-start-and-end burst-length
    fixed-sticks`,
  'address.fixed': `
    fixed-misses-cell fixed-cell-value`,
  'brightness.duty': `
    duty-step-wrong duty-short duty-linear`,
  'brightness.duty brightness.order current.full-scale': `
    level-flat levels-swapped level-bit-stuck level-needs-off level-jump-lost level-pair-lost write-dims grid-dim`,
  'brightness.no-disturb': `
    level-clears-ram level-flips-bit`,
  'brightness.no-disturb display.on': `
    dimmest-dark`,
  'brightness.order': `
    current-three-bits current-flat-high code-0-dimmest seven-segment-full`,
  'bus.ack': `
    ack-never ack-first-only ack-missing-0xff ack-missing-rare ack-500 ack-missing-read`,
  'bus.deselected': `
    deselected-clocks deselected-commands deselected-data`,
  'bus.foreign-address': `
    answers-0x86 answers-0x04 answers-0x5a acks-any-address foreign-payload-addresses deaf-after-foreign
    obeys-0xc4-silently`,
  'bus.repeated-start': `
    restart-ignored restart-stops`,
  'current.full-scale': `
    current-too-low current-too-high scan-dims`,
  'data.setting-lasts': `
    control-fixes-address mode-fixes-address`,
  'display.off': `
    off-ignored write-switches-on off-needs-zero`,
  'display.on': `
    on-toggles setting-switches-off`,
  'display.on ram.kept-while-off': `
    on-only-once`,
  'frame.cut-byte': `
    cut-byte-kept cut-byte-kept-late cut-byte-kept-early cut-misaligns cut-misaligns-once cut-undoes-frame
    cut-command-blanks`,
  'keys.no-disturb': `
    read-flips-bit read-clears-ram read-switches-off key-lights-segment read-dims read-blocks-writes`,
  'keys.release': `
    release-missed key-sticks display-presses-key`,
  'keys.release keys.single': `
    key-read-64 key-lsb-first`,
  'keys.restart': `
    read-clears-keys read-pointer-kept`,
  'keys.same-line': `
    chord-one-key chord-full-line chord-ghost`,
  'keys.single': `
    key-dead key-line-dead keys-swapped key-aliased rollover-missed dim-loses-keys keys-late key-bytes-reversed
    reads-only-0x49 key-code-bit-2 seven-segment-loses-keys`,
  'mode.change-blanks': `
    mode-keeps-on mode-needs-off`,
  'mode.layout': `
    mode-lacks-segment mode-lacks-grid mode-acts-as-next mode-pair-lost`,
  'mode.layout ram.map scan.grids': `
    grid-dead`,
  'mode.same-does-nothing': `
    same-mode-blanks same-mode-dims`,
  'power.defaults': `
    power-on-fixed power-on-mode power-on-lit power-on-scan power-on-current mode-survives-power`,
  'ram.any-value': `
    cell-value cell-value-rare value-dropped value-corrupted value-pair value-thrice`,
  'ram.any-value ram.data-not-command': `
    complement-dropped`,
  'ram.data-not-command': `
    data-acts-as-control data-acts-as-setting data-acts-as-address data-acts-as-settings data-acts-as-digit`,
  'ram.endurance': `
    rewrite-flips write-256 write-1000 write-4096 wears-out frame-300 address-pair same-address-twice cell-locks
    level-wears-out wears-out-for-good needs-gap`,
  'ram.endurance ram.map': `
    bit-never-falls bit-never-rises bit-rises-alone`,
  'ram.isolation': `
    coupled-up coupled-down coupled-inverting aliased-up aliased-down all-ones-spill full-column-drops
    value-spills-ahead hammered-cell-leaks`,
  'ram.isolation ram.map': `
    ghost`,
  'ram.kept-while-off': `
    off-clears-ram off-drops-bit`,
  'ram.map': `
    stuck-low stuck-high stuck-corner bits-bridged segments-swapped segments-swapped-once segment-dead grids-swapped
    intermittent address-misread setting-lasts-one-frame address-gap data-lsb-first`,
  'ram.kept-while-off ram.map': `
    write-after-off`,
  'ram.retention': `
    idle-clears-ram idle-switches-off idle-dims cell-leaks-low cell-leaks-high dark-ram-fades`,
  'keys.held': `
    key-times-out key-repeats polling-starves-scan refresh-starves-scan`,
  'frame.pause': `
    pause-drops-data`,
  'ram.write-while-off': `
    write-needs-on`,
  'scan.grids': `
    scan-one-short scan-code-wrong scan-needs-off scan-clears-hidden hidden-grid-unwritable off-resets-scan`,
  'segments.dp-returns': `
    seven-segment-sticks seven-segment-erases-dp seven-segment-drops-dp`,
  'segments.seven': `
    seven-segment-hides-seg7 seven-segment-dark`,
  'shutdown.dark': `
    lit-in-shutdown`,
  'sleep.dark': `
    sleep-stays-lit`,
};

export function rulesBrokenBy(fault: string): string[] {
  return Object.entries(FAULTS_BY_RULES).flatMap(([rules, faults]) =>
    faults.split(/\s+/).includes(fault) ? rules.split(' ') : [],
  );
}
