import type { Message } from '../messages/message.ts';
import type { Statement } from '../record/base-record.ts';
import type { RunRecord } from '../record/run-record.ts';
import { counted } from '../units.ts';

/** Every label of the reports, in the language that `t` picks. No record stores a label, so labels need no ids. */
export const wordingIn = (t: (english: string, chinese: string) => string) => ({
  tag: t('en', 'zh-CN'),
  colon: t(': ', '：'),
  comma: t(', ', '、'),
  /** Between the parts of one statement, where `comma` is between the items of a list. */
  pause: t(', ', '，'),
  /** Ends a sentence that another follows. */
  fullStop: t('. ', '。'),
  /** The text of one of the record's translated fields. */
  sentence: (text: string, _record: RunRecord) => text,
  /** A message that the report itself makes from a record's data. */
  message: ({ text }: Message) => text,
  /** A statement of a spec. */
  statement: ({ statement }: Statement) => statement,
  title: {
    check: t('Conformance report', '一致性测试报告'),
    replay: t('Replay report', '重放测试报告'),
    compare: t('Drop-in comparison', '直接替换对比报告'),
    certify: t('Certification report', '认证测试报告'),
    prove: t('Proof report', '形式验证报告'),
    trace: t('Driver report', '驱动程序测试报告'),
    firmware: t('Firmware report', '固件测试报告'),
    run: t('Driver report', '驱动程序测试报告'),
    certificate: t('Certificate of conformance', '符合性证书'),
    joined: t('Combined report', '汇总报告'),
    lot: t('Lot report', '批次报告'),
  },
  outcome: {
    conforms: t('Conforms', '合格'),
    pass: t('Pass', '合格'),
    partial: t('Pass, incomplete', '合格（未测全）'),
    waived: t('Pass with waivers', '豁免后合格'),
    uncertified: t('Not certified', '未获认证'),
    fail: t('Fail', '不合格'),
    error: t('No verdict', '无结论'),
  },
  because: {
    complete: (required: number) =>
      t(
        `All ${required} required functional rules were observed and passed.`,
        `全部 ${required} 条强制性功能规则均已观测且合格。`,
      ),
    alike: t('No difference from the golden sample was found.', '未发现与标准样品的差异。'),
    differs: (differences: number, points: string) =>
      t(
        `${counted(differences, 'difference')} from the golden sample, in ${points}.`,
        `与标准样品有 ${differences} 处差异，涉及 ${points}。`,
      ),
    clean: t('Nothing that was observed fails a rule.', '已观测的内容均未违反规则。'),
    failed: (failures: number, rules: string) =>
      t(`${counted(failures, 'failure')}, in ${rules}.`, `共 ${failures} 项不合格，涉及 ${rules}。`),
    unfinished: t('The run did not finish, so it neither passes nor fails.', '测试未完成，无法判定是否合格。'),
    unobserved: t('Nothing could be checked.', '没有可检查的内容。'),
    waived: (waived: number) =>
      t(`It passes only because of ${counted(waived, 'waived finding')}.`, `仅因 ${waived} 项问题获得豁免而判为合格。`),
    partial: t(
      'Nothing failed, but not every required rule was observed.',
      '未发现不合格项，但并非所有强制性规则都已观测。',
    ),
    runs: (passed: number, runs: number) =>
      t(`${passed} of ${counted(runs, 'run')} passed.`, `共 ${runs} 次测试，${passed} 次合格。`),
    samples: (conforming: number, samples: number) =>
      t(
        `Samples that meet every required functional rule: ${conforming} of ${samples}.`,
        `共 ${samples} 个样品，${conforming} 个满足全部强制性功能规则。`,
      ),
  },
  stamp: {
    emulator: t('Emulator, not silicon', '软件仿真，非实物芯片'),
    model: t('Model, not a device', '参考模型，非器件'),
    provisional: t('Provisional spec', '暂定规格'),
  },
  limit: {
    emulator: t(
      'This run was on an emulator. It says nothing about any physical part.',
      '本次测试为软件仿真，结果不代表任何实物芯片。',
    ),
    model: t(
      'The device was the reference model itself. This shows only that the spec is consistent.',
      '被测对象是参考模型本身，结果仅说明规格文件自洽。',
    ),
    unverified: (link: string) =>
      t(
        `The device was reached through ${link}, which may be a program or real hardware.`,
        `被测器件经 ${link} 接入，可能是程序，也可能是实物。`,
      ),
    provisional: t(
      'The spec is provisional: its command set is borrowed from a related part.',
      '本规格为暂定规格，其命令集借用自相近型号。',
    ),
    error: t('The run ended early', '测试提前结束'),
    untested: t('Untested', '未测试'),
    waived: t('Waived', '已豁免'),
    warned: t('Warnings', '警告'),
    stale: t('Stale waivers', '已不适用的豁免'),
    expired: t('Expired waivers', '已过期的豁免'),
    timing: t('Timing limits outside the scope of this run', '不在本次测试范围内的时序限值'),
    electrical: t(
      'Electrical limits were not measured, and are outside the scope of this run.',
      '电气参数未经测量，不在本次测试范围内。',
    ),
  },
  section: {
    limits: t('Limits of this verdict', '结论的适用范围'),
    run: t('The run', '测试信息'),
    findings: t('Findings', '发现的问题'),
    rules: t('Rules', '规则'),
    waivers: t('Waivers', '豁免'),
    baseline: t('Changes since the baseline', '相对基线的变化'),
    brightness: t('Brightness', '亮度'),
    timing: t('Timing margins', '时序裕量'),
    fingerprint: t('Fingerprint', '行为指纹'),
    coverage: t('Coverage', '覆盖率'),
    errata: t('Datasheet errata', '数据手册勘误'),
    electrical: t('Electrical limits, not measured', '电气参数（未测量）'),
    display: t('The display', '显示结果'),
    history: t('The display over time', '显示随时间的变化'),
    frames: t('Frames', '帧列表'),
    leanedOn: t('Open points that the driver relies on', '驱动程序所依赖的未定义行为'),
    lot: t('Fingerprints across the lot', '批次内的指纹对比'),
    runs: t('The runs', '各次测试'),
    scenario: t('Scenario', '测试场景'),
    sweep: t('Key sweep', '按键遍历'),
    portability: t('On other conforming clones', '在其他合规兼容芯片上的表现'),
    serial: t('Serial output', '串口输出'),
  },
  field: {
    device: t('Device', '被测器件'),
    against: t('Golden sample', '标准样品'),
    capabilities: t('Capabilities', '支持的功能'),
    resolution: t('Resolution', '分辨率'),
    source: t('Input', '输入文件'),
    pins: t('Pins', '引脚'),
    vendor: t('Vendor', '厂商'),
    part: t('Part', '型号'),
    lot: t('Lot', '批号'),
    sample: t('Sample', '样品'),
    operator: t('Operator', '检验员'),
    customer: t('Customer', '委托方'),
    temperature: t('Temperature', '温度'),
    supply: t('Measured supply', '实测电源电压'),
    level: t('Level', '测试级别'),
    seed: t('Seed', '随机种子'),
    suite: t('Suite version', '测试集版本'),
    started: t('Started', '开始时间'),
    finished: t('Finished', '结束时间'),
    effort: t('Traffic', '通信量'),
    reach: t('Tested up to', '测试上限'),
    strict: t('Warnings fail', '警告视为不合格'),
    tool: t('Tool', '工具'),
    specHash: t('Spec SHA-256', '规格 SHA-256'),
    recordHash: t('Record SHA-256', '记录 SHA-256'),
    verdict: t('Verdict', '结论'),
    rule: t('Rule', '规则'),
    citation: t('Citation', '出处'),
    status: t('Status', '状态'),
    exercised: t('Sent', '激励次数'),
    observations: t('Observed', '观测次数'),
    stream: t('Stream', '激励序列'),
    expected: t('Expected', '预期'),
    observed: t('Observed', '实测'),
    passes: t('Passes', '合格条件'),
    extent: t('Affects', '影响范围'),
    reproduced: t('Reproduced', '复现情况'),
    shrinking: t('Shrinking', '序列精简'),
    replay: t('Replay', '重放命令'),
    signature: t('Signature', '特征码'),
    count: t('Occurrences', '出现次数'),
    first: t('First at', '首次出现'),
    measured: t('Measured', '测量值'),
    advice: t('What to change', '修改建议'),
    reason: t('Reason', '理由'),
    lastRequest: t('Last request', '最后一条请求'),
    stderr: t('Its stderr', '标准错误输出'),
    limit: t('Limit', '限值'),
    worst: t('Shortest', '最短值'),
    worksAt: t('Works down to', '可工作的最短值'),
    margin: t('Margin', '裕量'),
    point: t('Point', '项目'),
    reading: t('Reading', '实际行为'),
    change: t('Change', '变化'),
    detail: t('Detail', '说明'),
    time: t('Time', '时间'),
    bytes: t('Bytes', '字节'),
    meaning: t('Meaning', '含义'),
    wiring: t('Wiring', '接法'),
    text: t('Text', '显示文字'),
    state: t('State', '状态'),
    code: t('Code', '亮度码'),
    assumed: t('Reading assumed', '假定的行为'),
    key: t('Key', '按键'),
    sameAs: t('Same result as', '结果相同的按键'),
    board: t('Board', '开发板'),
    platform: t('Platform', '平台'),
    location: t('Source line', '源代码行'),
    stop: t('Stopped', '停止原因'),
    clockLimit: t('Fastest clock', '最高主频'),
    flashHash: t('Flash SHA-256', '固件 SHA-256'),
  },
  status: {
    pass: t('Pass', '合格'),
    warn: t('Warning', '警告'),
    fail: t('Fail', '不合格'),
    waived: t('Waived', '已豁免'),
    untested: t('Untested', '未测试'),
  },
  severity: { error: t('Failure', '不合格'), warning: t('Warning', '警告'), note: t('Note', '提示') },
  grade: { required: t('required', '强制'), expected: t('expected', '预期'), open: t('open', '未定义') },
  level: {
    quick: t('quick', '快速（quick）'),
    standard: t('standard', '标准（standard）'),
    thorough: t('thorough', '全面（thorough）'),
  },
  margin: {
    met: t('Met', '满足'),
    broken: t('Broken', '超限'),
    'cannot-tell': t('Cannot tell', '无法判定'),
    untested: t('Untested', '未测试'),
  },
  waiver: {
    applied: t('Applied', '已生效'),
    stale: t('Stale', '已不适用'),
    unchecked: t('Not checked', '未核实'),
    expired: t('Expired', '已过期'),
  },
  until: (reason: string, day: string) => t(`${reason} (until ${day})`, `${reason}（有效期至 ${day}）`),
  change: {
    'new-failure': t('New failure', '新增不合格'),
    'new-warning': t('New warning', '新增警告'),
    untested: t('Now untested', '变为未测试'),
    fixed: t('Fixed', '已修复'),
    reading: t('Reading changed', '行为改变'),
    margin: t('Margin shrank', '裕量减小'),
    'known-failure': t('Still failing', '仍不合格'),
  },
  baseline: {
    regressions: (amount: number, since: string) =>
      t(
        `${amount === 0 ? 'No regressions' : counted(amount, 'regression')} since the run of ${since}.`,
        `与 ${since} 的测试相比，${amount === 0 ? '没有退化' : `有 ${amount} 项退化`}。`,
      ),
    absent: t(
      'The baseline has no run of this chip, so every failure is new.',
      '基线中没有该芯片的测试记录，所有不合格项均视为新增。',
    ),
    specChanged: t('The two runs used different specs.', '两次测试使用的规格不同。'),
  },
  stop: {
    halted: t('the program halted', '程序已结束'),
    crashed: t('the program crashed', '程序崩溃'),
    quiet: t('the bus went quiet', '总线已空闲'),
    limit: t('simulated time ran out', '达到仿真时间上限'),
    finished: t('the scenario ended', '场景结束'),
    interrupted: t('interrupted', '被中断'),
  },
  differs: { no: t('Same', '相同'), briefly: t('Differs briefly', '短暂不同'), yes: t('Differs', '不同') },
  yes: t('yes', '是'),
  none: t('none', '无'),
  on: t('on', '开'),
  off: t('off', '关'),
  unknown: t('unknown', '未知'),
  inferred: t('inferred', '推断'),
  borrowed: t('borrowed limit', '借用的限值'),
  noReading: t('no reading', '无结果'),
  cutShort: t('cut short, so a smaller stream may exist', '提前结束，可能存在更短的序列'),
  /** The id of a reading. In Chinese its name comes first. */
  reading: (id: string) => id,
  usualReading: t('Usual reading', '常见行为'),
  mayBreak: t('Drivers that this could break', '可能受影响的驱动程序'),
  led: {
    lit: t('lit', '亮'),
    dark: t('dark', '灭'),
    unjudged: t('not judged', '不判定'),
    differs: t('differs', '不一致'),
  },
  diagram: t('Timing diagram, drawn from the stream and not to scale.', '时序图（根据序列绘制，未按比例）。'),
  chipDrives: t('In the amber bits the chip drives the data line.', '黄色部分的数据线由芯片驱动。'),
  brightness: (code: number) => t(`brightness ${code}`, `亮度 ${code}`),
  saveRecord: t('Save the record', '保存测试记录'),
  shortened: t(
    'The rest is left out to fit a comment. The HTML report and the JSON record have all of it.',
    '受评论长度限制，其余内容从略，详见 HTML 报告或 JSON 记录。',
  ),
  more: (amount: number) => t(`${amount} more, which the JSON record lists.`, `另有 ${amount} 项，详见 JSON 记录。`),
  reproduced: (failures: number, runs: number) =>
    t(`${failures} of ${counted(runs, 'run')}`, `${runs} 次中复现 ${failures} 次`),
  against: (value: string, limit: string) => t(`${value}, against a limit of ${limit}`, `${value}，限值为 ${limit}`),
  repeated: (times: number) => t(`${times} times in a row`, `连续 ${times} 次`),
  byteCount: (amount: number) => t(counted(amount, 'byte'), `${amount} 字节`),
  frame: (number: number) => t(`frame ${number}`, `第 ${number} 帧`),
  line: (number: number) => t(`line ${number}`, `第 ${number} 行`),
  chipEffort: (bytes: number, observations: number, seconds: string) =>
    t(
      `${counted(bytes, 'byte')}, ${counted(observations, 'observation')}, ${seconds} s of bench time`,
      `${bytes} 字节，${observations} 次观测，台架时间 ${seconds} 秒`,
    ),
  driverEffort: (frames: number, bytes: number) =>
    t(`${counted(frames, 'frame')}, ${counted(bytes, 'byte')}`, `${frames} 帧，${bytes} 字节`),
  reach: {
    display: (lit: string, dark: string, writes: number) =>
      t(
        `${lit} s idle lit and ${dark} s dark; ${counted(writes, 'write')} in one power cycle`,
        `点亮时空闲 ${lit} 秒，熄灭时空闲 ${dark} 秒；单次上电写入 ${writes} 次`,
      ),
    keys: (seconds: string, presses: number) =>
      t(
        `; a key held ${seconds} s; ${presses} ${presses === 1 ? 'press' : 'presses'} in one power cycle`,
        `；按键保持 ${seconds} 秒；单次上电按键 ${presses} 次`,
      ),
  },
  lot: {
    alike: t('Every sample has the same fingerprint.', '所有样品的行为指纹一致。'),
    partlyAlike: (probed: number, all: number) =>
      t(
        `The samples agree on the ${probed} of ${all} open and expected points that were probed on every one of them.`,
        `${all} 个未定义或预期项目中，有 ${probed} 个在所有样品上得到探测，其结果一致。`,
      ),
    unprobed: t(
      'No open point was probed on every sample, so their fingerprints cannot be compared.',
      '没有任何项目在所有样品上得到探测，无法对比行为指纹。',
    ),
    odd: (sample: string) =>
      t(`The fingerprint of sample ${sample} differs`, `样品 ${sample} 的行为指纹与其他样品不同`),
  },
  display: {
    readings: t('Readings', '读数'),
    keys: t('Keys', '按键'),
    suggested: t('Suggested wiring', '建议的接线'),
    suggestedReadings: t('Readings with the suggested wiring', '按建议接线得到的读数'),
    basis: {
      expected: (text: string) => t(`With this wiring the display shows "${text}".`, `按此接线，显示为“${text}”。`),
      legible: () => t('With this wiring every reading is legible.', '按此接线，所有读数均可辨认。'),
    },
    use: t(
      'If the board is wired so, save it in a file and give that to --wiring.',
      '若电路板确实如此接线，请将其存为文件，并用 --wiring 指定。',
    ),
    openSegments: (names: readonly string[]) =>
      t(
        `The evidence leaves ${names.length === 1 ? 'segment' : 'segments'} ${names.join(', ')} open: other pins fit as well.`,
        `现有证据无法确定段 ${names.join('、')}：其他管脚同样符合。`,
      ),
    settled: t('The evidence leaves no segment open.', '现有证据已确定所有段。'),
    openDigits: (pins: readonly string[]) =>
      t(
        pins.length === 1
          ? `The place of the digit on ${pins[0]} is a guess.`
          : `The places of the digits on ${pins.join(', ')} are a guess.`,
        `${pins.join('、')} 上数位的位置仅为推测。`,
      ),
    icons: (amount: number) =>
      t(
        `It takes ${counted(amount, 'lit LED')} outside the digits for ${amount === 1 ? 'an icon' : 'icons'}.`,
        `数位之外有 ${amount} 个点亮的 LED，被视为图标。`,
      ),
    gap: t('The readings between these were not kept.', '其间的读数未保留。'),
    keysCapped: t('Later changes were not kept.', '之后的变化未保留。'),
    noKey: t('no key', '无按键'),
    duty: (duty: string) => t(`duty ${duty}`, `占空比 ${duty}`),
    step: (step: number, steps: number) => t(`step ${step} of ${steps}`, `第 ${step} 级，共 ${steps} 级`),
  },
  explains: t('Explains', '由此引起'),
  wiring: (name: string) => t(name, name === 'common-cathode' ? '共阴' : name === 'common-anode' ? '共阳' : name),
  help: {
    rules: t(
      'Sent counts how often a rule was exercised. Observed counts how often its effect was known and seen.',
      '激励次数是规则被触发的次数；观测次数是其效果可预知且被实际看到的次数。',
    ),
    fingerprint: t(
      'What this device does where the datasheet leaves room. No reading here breaks a required rule.',
      '该器件在数据手册未作规定之处的实际行为。此处的任何行为都不违反强制性规则。',
    ),
    brightness: t(
      'Each dot is the value measured at a brightness code, and each box is its tolerance.',
      '圆点为各亮度码下的实测值，方框为其容差范围。',
    ),
    noBrightness: t('The brightness was not measured.', '未测量亮度。'),
    timing: t(
      'Each bar is the shortest time that the driver took. It must reach the mark, which is the limit.',
      '条形为驱动程序用时的最短值，应达到竖线所示的限值。',
    ),
    chipTiming: t(
      "Each bar is the shortest time at which the chip was seen to work. It must not pass the limit's mark.",
      '条形为实测芯片仍能工作的最短时间，不应超过竖线所示的限值。',
    ),
    noTiming: t('The bus timing was not measured.', '未测量总线时序。'),
    coverage: t('How often each command was sent in each state.', '各状态下每条命令的发送次数。'),
    errata: t(
      'Where the datasheet is wrong or contradicts itself, and how this suite reads it.',
      '数据手册有误或自相矛盾之处，以及本测试集采用的理解。',
    ),
    capped: t(
      'The record itself keeps only part of this list. Everything was judged.',
      '记录中只保留了此列表的一部分，但全部内容均已判定。',
    ),
    verify: t('To check this certificate against its record', '核对本证书与测试记录'),
    runs: t(
      'The figures count rules. Each run follows in full, with its own limits.',
      '表中数字为规则条数。各次测试的完整结果及其适用范围见后文。',
    ),
    portability: t(
      'The firmware was run again on clones that differ where the datasheet leaves room.',
      '在数据手册未作规定之处行为不同的兼容芯片上，重新运行了该固件。',
    ),
    language: t('', '规则标识、特征码、器件输出及尚无译文的信息保留英文原文。'),
  },
});

export type Wording = ReturnType<typeof wordingIn>;

export const ENGLISH: Wording = wordingIn((english) => english);
