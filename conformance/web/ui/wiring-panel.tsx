import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useWords } from '../../../reports/html/parts.tsx';
import type { DisplayPicture, DriverRecord, WiringFile } from '../../../reports/record/driver-record.ts';
import { wiringSuggestion } from '../../../reports/summary/display-facts.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { pinsOf, SEGMENT_NAMES } from '../../driver/display/wiring-map.ts';
import type { Job } from '../jobs/job.ts';
import { WIRING_FILE_NAME } from '../jobs/settings.ts';
import { download } from './save.tsx';
import { useJob } from './use-job.ts';
import type { Session } from './use-session.ts';
import { plainWiring, wiringFileOf, withDigit, withSegment } from './wiring-edits.ts';
import { usePageWords } from './words.ts';

/** The search needs no more of a long history than the command line gives it. */
const PICTURES_SEARCHED = 500;

interface Props {
  readonly session: Session;
  readonly record: DriverRecord;
  /** The picture at the cursor. */
  readonly shown: DisplayPicture;
  readonly history: readonly DisplayPicture[];
  readonly children?: ComponentChildren;
}

export function WiringPanel({ session, record, shown, history, children }: Props): VNode {
  const [words, page] = [useWords(), usePageWords()];
  const { chip } = record;
  const spec = builtinSpec(chip);
  const file = wiringFileOf(spec, session.settings);
  const use = (wiring: WiringFile | undefined): void => session.change({ chip, wiring });

  const [search, setSearch] = useState<Job & { kind: 'wiring' }>();
  const { suggestion, problem, done } = useJob(search).results;
  useEffect(() => {
    if (suggestion?.suggestedWiring) use(suggestion.suggestedWiring);
  }, [suggestion]);
  const find = (event: SubmitEvent): void => {
    event.preventDefault();
    const text = String(new FormData(event.currentTarget as HTMLFormElement).get('shown'));
    setSearch({
      kind: 'wiring',
      settings: { ...session.settings, chip },
      text,
      shown,
      history: history.slice(-PICTURES_SEARCHED),
    });
  };
  const isInUse = suggestion?.suggestedWiring === session.settings.wiring;
  const found = isInUse && wiringSuggestion({ ...record.display, ...suggestion }, words)?.after.join(' ');
  const remark = problem ?? (!done ? page.working : suggestion?.suggestedWiring ? found : page.noWiring);

  const { grids, segments } = pinsOf(spec);
  const onGrids = grids.includes(file.digits[0] ?? '');
  const [commons, strokes] = onGrids ? [grids, segments] : [segments, grids];
  const pick = (
    label: string,
    pins: readonly string[],
    value: string | undefined,
    edit: (pin: string) => WiringFile,
  ): VNode => (
    <label>
      {label}
      <select value={value ?? ''} onChange={(event) => use(edit(event.currentTarget.value))}>
        <option value="">—</option>
        {pins.map((pin) => (
          <option value={pin}>{pin}</option>
        ))}
      </select>
    </label>
  );
  return (
    <section class="wiring">
      <h2>{page.wiring}</h2>
      <form class="row" onSubmit={find}>
        <label>
          {page.shown}
          <input type="text" name="shown" required placeholder="12:34" autocomplete="off" />
        </label>
        <button type="submit">{page.findWiring}</button>
        {record.display.suggestedWiring && (
          <button type="button" onClick={() => use(record.display.suggestedWiring)}>
            {words.display.suggested}
          </button>
        )}
        <button type="button" onClick={() => download(WIRING_FILE_NAME, `${JSON.stringify(file, null, 2)}\n`)}>
          {page.saveWiring}
        </button>
        {session.settings.wiring && (
          <button type="button" onClick={() => use(undefined)}>
            {page.resetWiring}
          </button>
        )}
      </form>
      <p aria-live="polite">{search && remark}</p>
      {children}
      <details>
        <summary>{page.byHand}</summary>
        <div class="row">
          <label>
            {page.digitsOn}
            <select value={onGrids ? 'GRID' : 'SEG'} onChange={() => use(plainWiring(strokes, commons))}>
              <option>GRID</option>
              <option>SEG</option>
            </select>
          </label>
          {commons
            .slice(0, file.digits.length + 1)
            .map((_, at) => pick(page.digit(at + 1), commons, file.digits[at], (pin) => withDigit(file, at, pin)))}
        </div>
        <div class="row">
          {SEGMENT_NAMES.map((name) => pick(name, strokes, file.segments[name], (pin) => withSegment(file, name, pin)))}
        </div>
      </details>
    </section>
  );
}
