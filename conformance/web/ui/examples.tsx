import type { VNode } from 'preact';
import type { Session } from './use-session.ts';
import { usePageWords } from './words.ts';

const STREAM = `[0x40]
[0xC0 0x76 0x79 0x38 0x73 0x00 0x00]
[0x8B]
[0xC5 0x40 0x40]`;

/** The build puts these files of `examples/` here. */
declare const EXAMPLE_FILES: Readonly<
  Record<'capture' | 'wiring' | 'firmware' | 'records', [name: string, text: string]>
>;

export function Examples({ session }: { session: Session }): VNode {
  const page = usePageWords();
  const open = (name: keyof typeof EXAMPLE_FILES, chip?: string) => (): void =>
    session.open(new File([EXAMPLE_FILES[name][1]], EXAMPLE_FILES[name][0]), chip);
  const actions = {
    capture: open('capture', 'vk1624'),
    wiring: open('wiring', 'tm1650'),
    firmware: open('firmware', 'vk1629d'),
    stream: () => session.type(STREAM, 'tm1637'),
    records: open('records'),
  };
  return (
    <section>
      <h2>{page.examples}</h2>
      <div class="examples">
        {Object.entries(actions).map(([name, onClick]) => {
          const [title, detail] = page.example[name as keyof typeof actions];
          return (
            <button type="button" onClick={onClick}>
              <b>{title}</b> <small>{detail}</small>
            </button>
          );
        })}
      </div>
    </section>
  );
}
