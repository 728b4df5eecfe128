import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { WiringFile } from '../../../reports/record/driver-record.ts';
import { WIRING_FILE } from '../../../spec/base/file-kinds.ts';
import { parseJson } from '../../../spec/base/json.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { wiringFrom } from '../../driver/display/wiring-file.ts';
import { kindOf, textOfFile } from '../jobs/files.ts';
import type { Job, Language, Results, Settings } from '../jobs/job.ts';
import { type JobState, useJob } from './use-job.ts';
import { PAGE_WORDS } from './words.ts';

/** A job starts once the typing has paused for this long. */
const TYPING_MS = 250;

export interface Input {
  /** `pending` stands for a file that is not yet known, or a text that is still being typed. */
  readonly kind: 'capture' | 'stream' | 'firmware' | 'records' | 'pending';
  readonly file: File;
}

/** What the user has given the page, and the job that judges it. */
export interface Session {
  readonly input: Input | undefined;
  readonly settings: Settings;
  readonly typed: string;
  readonly job: JobState;
  /** The job's results. While the same traffic is judged again, the old ones stay, and with them the user's place. */
  readonly shown: Results;
  /** Why the last file could not be opened. */
  readonly problem: string | undefined;
  /** A file's settings start afresh, apart from a chip that the user chose. */
  open(file: File, chip?: string): void;
  type(text: string, chip?: string): void;
  chooseChip(chip: string): void;
  /** With nothing to change, it runs the job again. */
  change(settings: Settings): void;
  close(): void;
}

export function useSession(language: Language): Session {
  const [input, setInput] = useState<Input>();
  const [settings, setSettings] = useState<Settings>({});
  const [typed, setTyped] = useState('');
  const [problem, setProblem] = useState<string>();
  const [isTyping, setIsTyping] = useState(false);
  const chosenChip = useRef<string | undefined>(undefined);
  const latest = useRef<File | undefined>(undefined);
  const page = PAGE_WORDS[language];

  const reportLanguage = input?.kind === 'records' ? language : 'en';
  const job = useJob(
    useMemo((): Job | undefined => {
      if (!input || input.kind === 'pending' || isTyping) return undefined;
      const { kind, file } = input;
      return kind === 'records' ? { kind, file, language: reportLanguage } : { kind, file, settings };
    }, [input, settings, reportLanguage, isTyping]),
  );
  useEffect(() => {
    const timer = setTimeout(() => setIsTyping(false), TYPING_MS);
    return () => clearTimeout(timer);
  }, [input]);

  const traffic = useMemo(
    () => ({ shown: {} as Results }),
    [input, settings.pins, settings['sample-rate'], settings.board],
  );
  const isKept = !job.results.done && (settings.chip ?? traffic.shown.chip) === traffic.shown.chip;
  traffic.shown = { ...(isKept && traffic.shown), ...job.results };

  const change = (more: Settings): void => {
    setProblem(undefined);
    setSettings((old) => ({ ...old, ...more }));
  };
  const takeWiring = async (file: File): Promise<void> => {
    const chip = settings.chip ?? job.results.chip;
    if (!input || input.kind === 'records' || !chip) throw new Error(page.wiringNeedsInput);
    const content = parseJson(await textOfFile(file, WIRING_FILE), file.name, 'a wiring map');
    wiringFrom(builtinSpec(chip), file.name, content);
    change({ chip, wiring: content as WiringFile });
  };
  const open = async (file: File, chip: string | undefined): Promise<void> => {
    latest.current = file;
    setProblem(undefined);
    setInput({ kind: 'pending', file });
    const kind = await kindOf(file);
    if (latest.current !== file) return;
    setInput(kind === 'wiring' ? input : { kind, file });
    if (kind === 'wiring') await takeWiring(file);
    else setSettings({ chip: chip ?? chosenChip.current });
  };

  return {
    input,
    settings,
    typed,
    job,
    shown: traffic.shown,
    problem,
    change,
    open(file, chip) {
      open(file, chip).catch(({ message }: Error) => {
        setInput(input);
        setProblem(message);
      });
    },
    type(text, chip) {
      setTyped(text);
      setProblem(undefined);
      setIsTyping(chip === undefined);
      setInput(text.trim() === '' ? undefined : { kind: 'stream', file: new File([text], page.typedName) });
      if (chip || !input) setSettings({ chip: chip ?? chosenChip.current });
    },
    chooseChip(chip) {
      chosenChip.current = chip;
      // A wiring names the pins of one chip.
      change({ chip, wiring: undefined });
    },
    close() {
      chosenChip.current = latest.current = undefined;
      setInput(undefined);
      setTyped('');
      setProblem(undefined);
      setSettings({});
    },
  };
}
