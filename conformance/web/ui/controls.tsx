import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useWords } from '../../../reports/html/parts.tsx';
import { printable } from '../../../spec/base/printable.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { BOARDS, type BoardId } from '../../cosim/avr/boards/board.ts';
import { LINE_NAMES } from '../../monitor/lines.ts';
import type { Session } from './use-session.ts';
import { usePageWords } from './words.ts';

const MOST_CHANNELS_LISTED = 500;
const PLACEHOLDERS = { expect: '12.34', 'sample-rate': '8MHz', deglitch: '200ns', 'power-on': '-20ms' };

/** Where the chip or the pins are in doubt, a button for each choice. */
export function Choices({ session }: { session: Session }): VNode {
  const page = usePageWords();
  const { chip, otherChips = [], pinChoices = [], record, channels } = session.job.results;
  const others = otherChips.filter((other) => other !== chip);
  const isRead = Boolean(record ?? channels ?? pinChoices[0]);
  const isGuess = isRead && chip !== undefined && session.settings.chip === undefined;
  return (
    <>
      {(isGuess || others.length > 0) && (
        <p class="row">
          {isGuess && page.guessed(chip.toUpperCase())} {others.length > 0 && page.alsoFits}
          {others.map((other) => (
            <button type="button" onClick={() => session.chooseChip(other)}>
              {other.toUpperCase()}
            </button>
          ))}
        </p>
      )}
      {pinChoices.length > 1 && (
        <p class="row">
          {page.pinChoices}
          {pinChoices.map((pins) => (
            <button type="button" onClick={() => session.change({ pins })}>
              {printable(
                Object.entries(pins)
                  .map(([line, pin]) => `${line}=${pin}`)
                  .join(', '),
                200,
              )}
            </button>
          ))}
        </p>
      )}
    </>
  );
}

/** The command line's options, under the names that its hints use. They stand open when the input was refused. */
export function Options({ session }: { session: Session }): VNode {
  const { input, settings, job, change } = session;
  const { chip = settings.chip, channels, board, record, problem } = job.results;
  const [words, page] = [useWords(), usePageWords()];
  const isFirmware = input?.kind === 'firmware';
  const lines = LINE_NAMES.slice(0, chip ? builtinSpec(chip)['x-bus'].wires : 3);
  const setPin = (line: string, pin: string): void => change({ pins: { ...settings.pins, [line]: pin } });
  const texts = isFirmware ? (['expect'] as const) : (['expect', 'sample-rate', 'deglitch', 'power-on'] as const);
  return (
    <details
      class="options"
      ref={(element) => void (element && problem !== undefined && element.setAttribute('open', ''))}
    >
      <summary>{page.options}</summary>
      <div class="row">
        {isFirmware && (
          <label>
            {words.field.board}
            <select
              name="board"
              value={settings.board ?? board}
              onChange={(event) => change({ board: event.currentTarget.value as BoardId })}
            >
              {Object.values(BOARDS).map(({ id, title }) => (
                <option value={id}>{title}</option>
              ))}
            </select>
          </label>
        )}
        {lines.map((line) => {
          const [value, found] = [
            settings.pins?.[line] ?? '',
            printable(record?.source.pins?.[line] ?? page.found, 40),
          ];
          const onChange = ({ currentTarget }: { currentTarget: { value: string } }): void =>
            setPin(line, currentTarget.value.trim());
          if (isFirmware)
            return <Field label={line} name={line} value={value} placeholder={found} onChange={onChange} />;
          const listed = channels?.slice(0, MOST_CHANNELS_LISTED) ?? [value].filter(Boolean);
          return (
            (channels || settings.pins) && (
              <label>
                {line}
                <select name={line} value={value} onChange={onChange}>
                  <option value="">({found})</option>
                  {listed.map((channel) => (
                    <option value={channel}>{printable(channel, 40)}</option>
                  ))}
                </select>
              </label>
            )
          );
        })}
        {texts.map((name) => (
          <Field
            label={`${page.option[name]} (--${name})`}
            name={name}
            value={settings[name] ?? ''}
            placeholder={PLACEHOLDERS[name]}
            onChange={({ currentTarget }) => change({ [name]: currentTarget.value })}
          />
        ))}
        {!isFirmware && (
          <label class="check">
            <input
              type="checkbox"
              checked={settings['already-on'] ?? false}
              onChange={(event) => change({ 'already-on': event.currentTarget.checked })}
            />
            {page.option['already-on']} (--already-on)
          </label>
        )}
      </div>
    </details>
  );
}

interface FieldProps extends Record<'label' | 'name' | 'value' | 'placeholder', string> {
  onChange(event: { currentTarget: { value: string } }): void;
}

/** The input keeps its own text, so that a live run's redrawing does not undo what is being typed. */
function Field({ label, value, ...input }: FieldProps): VNode {
  const [text, setText] = useState(value);
  useEffect(() => setText(value), [value]);
  return (
    <label>
      {label}
      <input type="text" value={text} onInput={(event) => setText(event.currentTarget.value)} {...input} />
    </label>
  );
}
