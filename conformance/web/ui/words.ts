import { useWords } from '../../../reports/html/parts.tsx';

/** The page's own labels, in the language that `t` picks. Whatever a report also says comes from its wording. */
const wordsIn = (t: (english: string, chinese: string) => string) => ({
  tagline: t('See what an LED driver chip was told, and what it showed.', '查看 LED 驱动芯片收到了什么、显示了什么。'),
  intro: t(
    'segcheck decodes the bus of a TM1637, TM1638, TM1650, VK1624 or one of their relatives, and checks it against the datasheet. It all runs in this page: no file leaves your computer.',
    'segcheck 解码 TM1637、TM1638、TM1650、VK1624 及同类芯片的总线，并对照数据手册进行检查。一切都在本页面内运行，文件不会离开您的电脑。',
  ),
  otherLanguage: t('中文', 'English'),
  home: t('Start again', '重新开始'),
  file: t(
    'Drop a capture, a firmware or a record anywhere, or choose one',
    '将波形、固件或测试记录拖到页面任意位置，或选择文件',
  ),
  chip: t('Chip', '芯片'),
  typed: t('Or paste bytes, or type a stream', '或粘贴字节，或输入激励序列'),
  typedName: t('typed text', '输入的文本'),
  examples: t('Try an example', '试用示例'),
  example: {
    capture: [
      t('A capture', '波形'),
      t('VCD, sigrok, DSView or CSV: the verdict, and every edge', 'VCD、sigrok、DSView 或 CSV：结论与每个边沿'),
    ],
    wiring: [
      t('Wiring by eye', '凭显示推断接线'),
      t('An appliance that reads as nonsense. It showed 91.0.', '一台读数是乱码的电器，实际显示为 91.0。'),
    ],
    firmware: [
      t('Firmware', '固件'),
      t('An Arduino HEX or ELF file, live, with keys to press', '实时运行 Arduino 的 HEX 或 ELF 文件，可以按键'),
    ],
    stream: [
      t('A chip to play with', '试玩芯片'),
      t('Type frames, and see what each one does', '输入帧，查看每一帧的作用'),
    ],
    records: [t('A record', '测试记录'), t('Read the report of a saved run or lot', '阅读已保存的测试或批次的报告')],
  },
  simulated: t('No verdict has been compared with a real chip.', '所有结论均未与真实芯片比对过。'),
  working: t('Working…', '处理中…'),
  cancel: t('Cancel', '取消'),
  cancelled: t('The work was cancelled.', '处理已取消。'),
  again: t('Run again', '重新运行'),
  unusable: t('The input is unusable.', '输入无法使用。'),
  guessed: (chip: string) =>
    t(
      `${chip} is a guess, and the verdict holds only if it is right. If your chip is another, choose it above.`,
      `${chip} 只是推测，推测正确时结论才成立。如果不是该芯片，请在上方选择。`,
    ),
  alsoFits: t('The traffic also fits:', '通信内容也符合：'),
  pinChoices: t('These pins fit:', '以下引脚均符合：'),
  options: t('Channels and options', '通道与选项'),
  found: t('find it', '自动查找'),
  option: {
    expect: t('Text that it must end on', '最终应显示的文字'),
    'sample-rate': t('Sample rate', '采样率'),
    deglitch: t('Drop pulses shorter than', '忽略短于此值的脉冲'),
    'power-on': t('When it was powered', '上电时刻'),
    'already-on': t('It was lit before the capture', '采集开始前已点亮'),
  },
  noFindings: t('None.', '无。'),
  showInTimeline: t('Show in the timeline', '在时间轴上显示'),
  matrix: t('The LED matrix', 'LED 矩阵'),
  beforeFirstFrame: t('before the first frame', '第一帧之前'),
  timeline: t('Timeline', '时间轴'),
  timelineHelp: t(
    'Drag to move along it. Zoom with Ctrl and the wheel, or with + and −. The arrow keys step from frame to frame.',
    '拖动以移动位置。用 Ctrl 加滚轮或 + 和 − 缩放，用方向键逐帧移动。',
  ),
  timelineCut: t(
    'The timeline holds only the start of this file. All of it was judged.',
    '时间轴只包含文件的开头，但全部内容均已判定。',
  ),
  position: t('Position', '位置'),
  move: {
    previous: t('◀ Frame', '◀ 上一帧'),
    next: t('Frame ▶', '下一帧 ▶'),
    in: t('Zoom in', '放大'),
    out: t('Zoom out', '缩小'),
    frame: t('This frame', '当前帧'),
    all: t('All', '全部'),
  },
  samples: (count: string) => t(`sample ${count}`, `第 ${count} 个采样`),
  wiring: t('Wiring', '接线'),
  shown: t('What the real display showed at this moment', '此刻真实显示的内容'),
  findWiring: t('Find the wiring', '查找接线'),
  noWiring: t('No wiring shows that text at this moment.', '此刻没有任何接线能显示该文字。'),
  earlier: (count: number) => t(`◀ ${count} earlier`, `◀ 之前还有 ${count} 条`),
  later: (count: number) => t(`${count} later ▶`, `之后还有 ${count} 条 ▶`),
  byHand: t('Assign segments and digits by hand', '手动指定段和数位'),
  digitsOn: t('The digits are on', '数位接在'),
  digit: (number: number) => t(`Digit ${number}`, `第 ${number} 位`),
  saveWiring: t('Save the wiring', '保存接线'),
  resetWiring: t('Use the default', '恢复默认'),
  wiringNeedsInput: t(
    'This is a wiring file. Open a capture first, and then drop it again.',
    '这是接线文件。请先打开波形，再重新拖入。',
  ),
  points: t('Points that the datasheet leaves open', '数据手册未作规定之处'),
  story: t('What each request does', '每条请求的作用（英文）'),
  ram: t('RAM at the end', '结束时的 RAM'),
  running: (time: string) => t(`Running, at ${time}`, `运行中：${time}`),
  ended: (time: string) => t(`Ended at ${time}`, `结束于 ${time}`),
  stop: t('Stop, and judge this run', '停止并判定本次运行'),
  keysHelp: t(
    'A key is down while you hold it, with the pointer or the space bar.',
    '用指针或空格键按住时，按键保持按下。',
  ),
  stopToSave: t('Stop the run to save it.', '停止运行后即可保存。'),
  save: t('Save as', '保存为'),
  format: { json: t('Record', '测试记录'), html: t('HTML report', 'HTML 报告'), markdown: 'Markdown' },
});

export type PageWords = ReturnType<typeof wordsIn>;

export const PAGE_WORDS = { en: wordsIn((english) => english), zh: wordsIn((_, chinese) => chinese) };

export function usePageWords(): PageWords {
  return PAGE_WORDS[useWords().tag === 'en' ? 'en' : 'zh'];
}
