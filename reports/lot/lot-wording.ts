import { counted } from '../units.ts';
import type { Wording } from '../wording/wording.ts';

/** The labels of a lot's report and certificate, in the language that `t` picks. */
const wordingIn = (t: (english: string, chinese: string) => string) => ({
  andMore: (amount: number) => t(` and ${amount} more`, `及另外 ${amount} 个`),
  notStated: t('not stated', '未提供'),
  notMeasured: t('not measured', '未测量'),
  asGiven: (value: string) => t(`${value} (as given, not measured)`, `${value}（按所提供的数值，未经测量）`),
  range: (from: string, to: string) => t(`${from} to ${to}`, `${from} 至 ${to}`),
  onlySome: (text: string, measured: number, all: number) =>
    t(`${text}, measured on ${measured} of ${all} samples`, `${text}（${all} 个样品中测量了 ${measured} 个）`),
  givenForSome: (text: string, given: number, all: number) =>
    t(`${text}, for ${given} of ${all} samples`, `${text}，涉及 ${all} 个样品中的 ${given} 个`),
  apart: (lots: number, fields: string) =>
    t(
      `These records are of ${lots} different lots, which are kept apart: they differ in ${fields}. Each has its own result.`,
      `这些记录分属 ${lots} 个不同批次（${fields}不同），分别统计，各有结论。`,
    ),
  identity: {
    chip: t('chip', '芯片'),
    vendor: t('vendor', '厂商'),
    part: t('part', '型号'),
    lot: t('lot', '批号'),
    suite: t('suite version', '测试集版本'),
    specHash: t('spec', '规格'),
  },
  missing: (runs: number) =>
    t(
      `The lot's file lacks ${counted(runs, 'run')}, by the numbers of the others.`,
      `从测试序号看，批次文件中缺少 ${runs} 次测试的记录。`,
    ),
  overSize: (tested: number, size: string) =>
    t(
      `${tested} samples were tested, but the lot's size is given as ${size}.`,
      `已测 ${tested} 个样品，多于所给批量 ${size}。`,
    ),
  unnamed: (runs: number) =>
    t(
      `${runs} runs on one device have no sample id, so they count as one part, with the worst of their results.`,
      `同一器件上有 ${runs} 次测试没有样品编号，按一个样品计，取其中最差的结果。`,
    ),
  list: {
    failed: t('Failed', '不合格样品'),
    undecided: t('No verdict yet', '尚无结论的样品'),
    recovered: t('Failed at first, and passed on a retest', '初测不合格、复测合格的样品'),
    unrefuted: t(
      'Also passed, but not on a later retest of the same streams by "segcheck lot"',
      '曾有合格记录，但并非其后由 segcheck lot 以相同激励所做的复测',
    ),
    repeated: t('Tested more than once, and counted once', '经多次测试、只计一次的样品'),
    odd: t('Unlike the rest where the datasheet leaves room', '在数据手册未作规定之处与其他样品不同'),
    broken: t('Rules broken', '违反的规则'),
    brokenAtFirst: t('Rules broken only before a retest', '仅在复测前违反的规则'),
  },
  field: {
    number: t('No.', '编号'),
    lotSize: t('Lot size', '批量'),
    tested: t('Tested', '检验数'),
    passed: t('Passed', '合格数'),
    failed: t('Failed', '不合格数'),
    undecided: t('No verdict', '无结论数'),
    yield: t('Yield', '良率'),
    firstYield: t('First-pass yield', '一次合格率'),
    datasheet: t('Reference datasheet', '依据的数据手册'),
    fixture: t('Fixture', '测试夹具'),
    dates: t('Tested on', '检验日期'),
    lotHash: t('Lot SHA-256', '批次 SHA-256'),
    remarks: t('Remarks', '备注'),
    samples: t('Samples', '样品数'),
    lowest: t('Lowest', '最小值'),
    mean: t('Mean', '平均值'),
    highest: t('Highest', '最大值'),
    deviation: t('Std. dev.', '标准差'),
    outside: t('Outside', '超限数'),
    seenOn: t('Seen on', '涉及样品'),
  },
  section: {
    samples: t('Samples', '样品一览'),
    levels: t('Spread of the measured levels', '实测亮度的分布'),
    timing: t('Spread of the timing', '实测时序的分布'),
    detail: t('Samples that fail or differ', '不合格或有差异的样品'),
  },
  help: {
    samples: t(
      "A part counts once, however often it was tested. The lot's file has every run in full.",
      '每个样品无论测试几次都只计一次。各次测试的完整记录见批次文件。',
    ),
    levels: t(
      'Each bar runs from the lowest sample to the highest, and the shaded band is the limits.',
      '条形表示各样品的最小值至最大值，浅色区域为限值范围。',
    ),
    timing: t(
      'The shortest time at which each sample was seen to work. It must not exceed the limit.',
      '各样品实测仍能工作的最短时间，不应超过限值。',
    ),
    rules: t('The figures count samples.', '表中数字为样品个数。'),
    verify: t("To check that the lot's file has just these runs", '核对批次文件是否恰好包含这些测试记录'),
  },
  saveLot: t("Save the lot's file", '保存批次文件'),
  run: (number: number) => t(`Run ${number}`, `第 ${number} 次`),
  retest: (number: number, runs: number, counting: number) =>
    t(`Run ${number} of ${runs}; run ${counting} counts`, `${runs} 次测试中的第 ${number} 次；以第 ${counting} 次为准`),
  failedTimes: (name: string, times: number) => t(`${name} (failed ${times} times)`, `${name}（不合格 ${times} 次）`),
  counts: t('counts', '以此为准'),
  certificate: {
    refused: t('Lot test result: not a certificate', '批次检验结果（不作为证书）'),
    covered: t('Covered', '检验范围'),
    notCovered: t('Not covered', '未检验的内容'),
    required: (observed: number, all: number) =>
      t(`${observed} of ${all} required functional rules`, `${all} 条强制性功能规则中的 ${observed} 条`),
    expected: (observed: number) =>
      t(`${counted(observed, 'behaviour')} that related chips agree on`, `${observed} 项同类芯片一致的预期行为`),
    timing: t('Bus timing', '总线时序'),
    restOfLot: (parts: number) =>
      t(`The ${counted(parts, 'other part')} of the lot.`, `本批次中其余 ${parts} 个未抽检的器件。`),
    otherParts: t('Any part that was not tested.', '未经测试的器件。'),
    conditions: t(
      'Other supplies and temperatures, ageing, ESD and the package.',
      '其他电源电压与温度、老化、静电防护及封装。',
    ),
    approver: t('Approved by', '批准人'),
    signature: t('Signature', '签字'),
    date: t('Date', '日期'),
    signed: (key: string) =>
      t(
        `This file is signed with the key ${key}. With the lab's allowed_signers file, check it by`,
        `本文件已用密钥 ${key} 签名。取得实验室的 allowed_signers 文件后，可用以下命令验证`,
      ),
    unsigned: t(
      'This file was not signed when it was made. If a .sig file comes with it, check it by',
      '本文件生成时未作数字签名。若附有 .sig 文件，可用以下命令验证',
    ),
  },
  /** What the rules whose ids start with each word are about. */
  topics: {
    address: t('addressing', '寻址'),
    brightness: t('brightness', '亮度'),
    bus: t('bus', '总线'),
    current: t('segment current', '段电流'),
    data: t('data setting', '数据设置'),
    display: t('display control', '显示控制'),
    frame: t('framing', '帧格式'),
    keys: t('key scan', '按键扫描'),
    mode: t('display modes', '显示模式'),
    power: t('power-on state', '上电状态'),
    ram: t('display RAM', '显示存储器'),
    scan: t('grid scan', '位扫描'),
    segments: t('segment modes', '段模式'),
    shutdown: t('shutdown', '关断'),
    sleep: t('sleep', '休眠'),
  },
});

export type LotWording = ReturnType<typeof wordingIn>;

const ENGLISH = wordingIn((english) => english);
const CHINESE = wordingIn((_english, chinese) => chinese);

export function lotWords({ tag }: Wording): LotWording {
  return tag === 'en' ? ENGLISH : CHINESE;
}
