import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { Words } from '../../../reports/html/parts.tsx';
import { VERSION } from '../../../spec/base/generated/version.ts';
import { builtinIds } from '../../../spec/builtin.ts';
import { USUAL_CHIPS } from '../jobs/guess-chip.ts';
import type { Language } from '../jobs/job.ts';
import { WORDINGS } from '../jobs/run-job.ts';
import { Examples } from './examples.tsx';
import { Outcome } from './outcome.tsx';
import { useSession } from './use-session.ts';
import { PAGE_WORDS } from './words.ts';

export function App(): VNode {
  const [language, setLanguage] = useState<Language>(navigator.language.startsWith('zh') ? 'zh' : 'en');
  const [words, page] = [WORDINGS[language], PAGE_WORDS[language]];
  const session = useSession(language);
  const { input, settings, job } = session;
  const chip = (input?.kind === 'records' ? job.results.chip : undefined) ?? settings.chip ?? job.results.chip;

  useEffect(() => {
    document.documentElement.lang = words.tag;
  }, [words]);
  useLayoutEffect(() => {
    document.ondragover = (event): void => event.preventDefault();
    document.ondrop = (event): void => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      session.open(file);
    };
  });

  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) session.open(file);
    // A file that was edited must be read again, though its name is the same.
    currentTarget.value = '';
  };
  return (
    <Words.Provider value={words}>
      <header class="top">
        <h1>segcheck</h1>
        <p>{page.tagline}</p>
        {input && (
          <button type="button" onClick={session.close}>
            {page.home}
          </button>
        )}
        <button
          type="button"
          lang={language === 'en' ? 'zh-CN' : 'en'}
          onClick={() => setLanguage(language === 'en' ? 'zh' : 'en')}
        >
          {page.otherLanguage}
        </button>
      </header>
      {!input && <p class="intro">{page.intro}</p>}
      <div class="inputs">
        <label class="drop">
          {page.file}
          <input type="file" onChange={choose} />
        </label>
        <label>
          {page.chip}
          <select
            name="chip"
            value={chip ?? USUAL_CHIPS[0]}
            onChange={(event) => session.chooseChip(event.currentTarget.value)}
          >
            {builtinIds().map((id) => (
              <option value={id}>{id.toUpperCase()}</option>
            ))}
          </select>
        </label>
        {(!input || input.kind === 'stream') && (
          <label class="typed">
            {page.typed}
            <textarea
              rows={input ? 4 : 2}
              spellcheck={false}
              placeholder="[0x40] [0xC0 0x06 0x5B 0x4F 0x66] [0x8F]"
              value={session.typed}
              onInput={(event) => session.type(event.currentTarget.value)}
            />
          </label>
        )}
      </div>
      <Outcome session={session} language={language} />
      {!input && <Examples session={session} />}
      <footer>{`segcheck ${VERSION} · ${page.simulated} ${words.help.language}`}</footer>
    </Words.Provider>
  );
}
