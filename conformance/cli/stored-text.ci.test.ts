import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseRecords } from '../../reports/record/parse-records.ts';
import { reportGist } from '../../reports/report-gist.ts';
import { type Path, pathsIn, valueAt, withEveryField, withValueAt } from '../../reports/testing/every-field.ts';
import {
  driverFinding,
  driverRecord,
  failingRecord,
  firmwareRecord,
  rule,
  WAIVER,
} from '../../reports/testing/records.ts';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { effort } from '../../spec/testing/effort.ts';
import { segcheck } from './testing/segcheck.ts';

const MARKUP = '\n# ZZ\n<zz> [ZZ](//zz) **ZZ** `ZZ` | @zz \x1b[2J\u202e"\' &zz;';
const TEXTS = [MARKUP, '', 'constructor', '__proto__', '[0x00:99999999]', 'z'.repeat(200_000)];
const NUMBERS = [-1, 0, 0.5, 2 ** 32, 1e300, -1e300];
/** The usual run changes one field in this many. */
const SAMPLED = 6;
const FORMATS = ['json', 'junit', 'markdown', 'html'];
const LOT_FORMATS = [...FORMATS, 'certificate', 'csv'];

const failing = (id: string) => ({
  verdict: 'fail',
  complete: false,
  rules: [rule(id, { status: 'fail' })],
  waivers: [{ ...WAIVER, state: 'stale' }],
  baseline: { changes: [{ kind: 'new-failure', subject: id }] },
  messages: [
    { text: 'x', id: 'record.limit-absolute', values: { name: { text: 'x', id: 'quote', values: { zh: 'x' } } } },
  ],
});
const chip = (command: string) =>
  withEveryField({ ...failingRecord(), ...failing('mode.change-blanks'), command }, 'ChipRecord');
const faulty = { ...failing('address.out-of-range'), findings: [driverFinding()] };
const RECORDS = {
  compare: chip('compare'),
  certify: withValueAt(withValueAt(chip('certify'), ['byEye'], undefined), ['labels', 'lotSize'], '9'),
  trace: withEveryField(driverRecord(faulty), 'DriverRecord'),
  run: withEveryField({ ...firmwareRecord({}, faulty), command: 'run' }, 'FirmwareRecord'),
};

/** Puts a record through every format and the terminal, and gives what went wrong. Refusing the record is not wrong. */
function examiner(whole) {
  const { path, save } = tempFolder();
  const other = { ...whole, seed: 2, labels: { ...whole.labels, sample: 'other' } };
  const formats = whole.command === 'certify' ? LOT_FORMATS : FORMATS;
  const outputs = formats.flatMap((format) => [`--${format}`, path(format)]);
  const uses = [
    (record) => ['report', save('r.json', record), '--lang', 'zh'],
    (record) => ['report', save('r.json', [record, other])],
    (record) => ['diff', save('old.json', record), save('r.json', whole), '--lang', 'zh'],
    (record) => ['report', save('r.json', record), '--baseline', save('old.json', whole)],
  ];
  let turn = 0;
  const examine = async (record, args = uses[turn++ % uses.length](record)): Promise<string[]> => {
    const { code, stdout, stderr } = await segcheck([...args, ...outputs]);
    const wasWritten = code !== 2 || stdout !== '';
    const written = Object.fromEntries(
      formats.map((each) => [each, wasWritten ? readFileSync(path(each), 'utf8') : '']),
    );
    const { markdown, html, certificate = '', junit } = written;
    for (const text of Object.values(written)) reportGist(text, 'report');
    const prose = markdown.replace(/^(`{3,})text\n[\s\S]*?\n\1$/gm, '');
    const faults = {
      'a bug': /bug in segcheck|cannot write/.test(stderr),
      'a control character': /[^\P{Cc}\r\n\t]|\p{Bidi_Control}/u.test(
        [stdout, stderr, ...Object.values(written)].join(),
      ),
      'a line on the terminal': /^# ZZ/m.test(stdout + stderr),
      'a leaked object': /native code|\[object /.test([stdout, markdown, html, certificate, junit].join()),
      Markdown: /^# ZZ|<zz|(?<!\\)(\[ZZ|\*ZZ|`ZZ)|`ZZ` \||@zz|&zz/m.test(prose),
      markup: /<zz|&zz|\u202e"/.test(html + certificate + junit),
    };
    return Object.keys(faults).flatMap((fault) => (faults[fault] ? [`${fault} ${stderr.slice(0, 100)}`] : []));
  };
  const inEveryUse = async (record): Promise<string[]> => {
    const faults: string[] = [];
    for (const use of uses) faults.push(...(await examine(record, use(record))));
    return faults;
  };
  return { inEveryUse, examine: effort(examine, inEveryUse) };
}

function isRead(record): boolean {
  try {
    return parseRecords(JSON.stringify(record), 'record').length > 0;
  } catch {
    return false;
  }
}

function replacementsFor(value: unknown): unknown[] {
  if (typeof value === 'string') return TEXTS;
  if (typeof value === 'number') return [...NUMBERS, null];
  return typeof value === 'boolean' ? [!value] : [Array.isArray(value) ? [] : {}, null, undefined];
}

describe.each(Object.entries(RECORDS))('a stored %s record', (_, whole) => {
  const paths = pathsIn(whole);

  it('is read whole, and shows markup as text even when it is in every field', async () => {
    // A text changes wherever it stands, so that a rule's id still matches its finding's.
    const texts = new Set(paths.map((path) => valueAt(whole, path)).filter((value) => typeof value === 'string'));
    let record = whole;
    for (const text of texts) {
      const changed = JSON.parse(JSON.stringify(record), (_, value) => (value === text ? MARKUP + text : value));
      if (isRead(changed)) record = changed;
    }
    expect(record.findings[0].rule).toContain(MARKUP);
    for (const beside of [whole, record]) expect(await examiner(beside).inEveryUse(record)).toEqual([]);
  });

  it('is refused or rendered with any value in any field', async () => {
    const { examine } = examiner(whole);
    const faults: string[] = [];
    for (const [at, path] of paths.entries()) {
      const all = replacementsFor(valueAt(whole, path));
      for (const value of effort(at % SAMPLED === 0 ? [all[(at / SAMPLED) % all.length]] : [], all)) {
        const found = await examine(withValueAt(whole, path, value));
        faults.push(
          ...new Set(found.map((fault) => `${path.join('.')} = ${JSON.stringify(value)?.slice(0, 20)}: ${fault}`)),
        );
      }
    }
    expect(faults).toEqual([]);
  });

  it('is refused or rendered with a field of another kind of record', async () => {
    const { examine } = examiner(whole);
    const isForeign = (path: Path) => valueAt(whole, path) === undefined && valueAt(whole, path.slice(0, -1));
    const foreign = Object.values(RECORDS).flatMap((other) => pathsIn(other).filter(isForeign));
    const faults: string[] = [];
    for (const path of new Map(foreign.map((each) => [each.join(), each])).values()) {
      for (const value of effort([MARKUP], [MARKUP, {}, [null], null])) {
        const found = await examine(withValueAt(whole, path, value));
        faults.push(...new Set(found.map((fault) => `${path.join('.')}: ${fault}`)));
      }
    }
    expect(faults).toEqual([]);
  });
});
