import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { undefinedSymbols } from './build-failure.ts';
import { type Compiler, findCompiler, type Language, runTool, type ToolResult } from './compiler.ts';
import { driverFlags, LINK_FLAGS, shimFlags } from './flags.ts';
import { adaptKeil } from './keil.ts';
import type { Platform } from './platforms.ts';
import { shimFolders, shimPath, shimUnit } from './shim-files.ts';
import { addPrototypes, joinTabs } from './sketch.ts';
import { definesFunction, isC, isCompiled, isHeader, isSketch } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';
import { firstStandIns, writeStandInHeaders } from './stand-in-headers.ts';
import { handlesStm32Interrupts } from './stm32-handlers.ts';

export interface BuildPlan {
  /** An empty folder for all that the build writes. */
  readonly folder: string;
  readonly files: readonly string[];
  readonly tree: SourceTree;
  readonly platform: Platform;
  readonly defines: readonly string[];
  /** Whether each of the platform's headers that the shim lacks is taken to be empty. */
  readonly emptiesLackingHeaders?: boolean;
  readonly signal?: AbortSignal | undefined;
}

/** A file to compile. One that was not named may fail, as long as nothing needs it. */
interface Unit {
  readonly file: string;
  readonly language: Language;
  readonly origin: 'named' | 'found' | 'shim';
  readonly adapt?: ((preprocessed: string) => string) | undefined;
}

/** Whether the code seems to define a function or variable that the linker missed. */
function definesSymbol(code: string, symbol: string): boolean {
  const name = symbol.split('::').slice(-2).join('::').replace(/\W/g, '\\$&');
  const variable = new RegExp(String.raw`^(?!extern|return|typedef)\w[\w \t*:<>]*[ \t*]${name}\s*(\[[^;=]*)?[=;]`, 'm');
  return definesFunction(code, name) || variable.test(code) || code.includes(`${symbol}::`);
}

/** One build of a driver, for one platform. */
export class Build {
  readonly program: string;
  private readonly plan: BuildPlan;
  private readonly compilers = new Map<Language, Compiler>();
  private readonly compiled = new Map<string, ToolResult & { unit: Unit; object: string }>();
  private searchFlags: string[] = [];
  private objectCount = 0;

  constructor(plan: BuildPlan) {
    this.plan = plan;
    this.program = join(plan.folder, 'driver');
  }

  get language(): Language {
    return this.compilers.has('C++') ? 'C++' : 'C';
  }

  /** Compiles and links. While symbols are missing, it looks for their files near the others. */
  async run(): Promise<ToolResult> {
    const { folder, tree, platform, defines, emptiesLackingHeaders } = this.plan;
    if (platform.id === 'stm32')
      tree.adopt((file, code) => /_it\.c(pp)?$/.test(file) && handlesStm32Interrupts(code()));
    for (;;) {
      this.searchFlags = writeStandInHeaders(folder, tree, platform, defines, emptiesLackingHeaders);
      await this.compileAll(this.units().filter(({ file }) => !this.compiled.has(file)));
      const failures = [...this.compiled.values()].filter(({ ok }) => !ok);
      const fatal = failures.find(
        ({ unit }) => unit.origin !== 'found' || handlesStm32Interrupts(tree.code.get(unit.file) ?? ''),
      );
      if (fatal !== undefined) return fatal;
      const linked = await this.link();
      if (linked.ok) return linked;
      const missing = undefinedSymbols(linked.text);
      const isNeeded = (code: string): boolean => missing.some((symbol) => definesSymbol(code, symbol));
      const needed = failures.find(({ unit }) => isNeeded(tree.code.get(unit.file) ?? ''));
      if (needed !== undefined) return needed;
      const isSettled = (symbol: string): boolean =>
        tree.companions.some((file) => !this.compiled.has(file) && definesSymbol(tree.code.get(file) ?? '', symbol));
      const adopted = missing.filter(
        (symbol) => !isSettled(symbol) && tree.adopt((_, code) => definesSymbol(code(), symbol)),
      );
      if (adopted.length === 0) return failures[0] ?? linked;
    }
  }

  private units(): Unit[] {
    const { files, tree, platform } = this.plan;
    const isOwnFile = (path: string): boolean =>
      tree.code.has(resolve(Buffer.from(path, 'latin1').toString())) || path.includes('/shims/c/c51/');
    const adapt = platform.id === 'c51' ? (text: string) => adaptKeil(text, isOwnFile) : undefined;
    const unitOf = (file: string, origin: Unit['origin']): Unit => ({
      file,
      language: isC(file) ? 'C' : 'C++',
      origin,
      adapt,
    });
    const tabs = files.filter(isSketch);
    const own: Unit[] = [
      ...(tabs.length === 0
        ? []
        : [
            {
              ...unitOf(this.write('sketch.cpp', Buffer.from(joinTabs(tabs), 'latin1')), 'named'),
              adapt: addPrototypes,
            },
          ]),
      ...files.filter((file) => isCompiled(file) && !tree.isIncluded(file)).map((file) => unitOf(file, 'named')),
      ...tree.companions.filter((file) => !files.includes(file)).map((file) => unitOf(file, 'found')),
    ];
    const hasCpp = platform.folders.includes('arduino') || own.some(({ language }) => language === 'C++');
    const shims = (hasCpp ? (['C', 'C++'] as const) : (['C'] as const)).map(
      (language): Unit => ({
        file: this.write(language === 'C' ? 'shim.c' : 'shim.cpp', shimUnit(platform, language)),
        language,
        origin: 'shim',
      }),
    );
    return [...own, ...shims];
  }

  private async compileAll(units: readonly Unit[]): Promise<void> {
    const { folder, signal } = this.plan;
    for (const language of ['C++', 'C'] as const)
      if (!this.compilers.has(language) && units.some((unit) => unit.language === language))
        this.compilers.set(language, await findCompiler(language, folder, signal));
    const queue = units.map((unit) => ({ unit, object: join(folder, `${this.objectCount++}.o`), ok: false, text: '' }));
    for (const job of queue) this.compiled.set(job.unit.file, job);
    const work = async (): Promise<void> => {
      for (let job = queue.shift(); job !== undefined; job = queue.shift())
        Object.assign(job, await this.compile(job.unit, job.object));
    };
    // Every compiler must have ended before the folder can be removed.
    const ends = await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
    for (const end of ends) if (end.status === 'rejected') throw end.reason;
  }

  private async compile({ file, language, origin, adapt }: Unit, object: string): Promise<ToolResult> {
    const { platform, defines } = this.plan;
    const compiler = this.compilers.get(language) as Compiler;
    const input = ['-x', language.toLowerCase(), file];
    const defined = defines.map((define) => `-D${define}`);
    if (origin === 'shim') {
      // The driver's folders and names must not reach the shim, but for its settings.
      const search = [firstStandIns(this.plan.folder), ...shimFolders(platform)].map((path) => `-iquote${path}`);
      const settings = defined.filter((flag) => flag.startsWith('-DSEGCHECK_'));
      return this.tool(language, [
        ...shimFlags(language, platform),
        ...search,
        ...settings,
        '-c',
        ...input,
        '-o',
        object,
      ]);
    }
    const flags = driverFlags(compiler, language, platform);
    const preprocessing = [...this.searchFlags, ...defined, ...this.preludeFlags(language)];
    if (adapt === undefined) return this.tool(language, [...flags, ...preprocessing, '-c', ...input, '-o', object]);

    const adapted = `${object}.${language === 'C' ? 'i' : 'ii'}`;
    const result = await this.tool(language, [...flags, ...preprocessing, '-E', ...input, '-o', adapted]);
    if (!result.ok) return result;
    writeFileSync(adapted, adapt(readFileSync(adapted, 'latin1')), 'latin1');
    return this.tool(language, [...flags, '-c', adapted, '-o', object]);
  }

  /** What comes before the first line of each of the driver's files. */
  private preludeFlags(language: Language): string[] {
    const { files, tree, platform } = this.plan;
    const headers = [
      ...(platform.id === 'c51' ? [shimPath('c51', 'keil.h')] : []),
      ...files.filter((file) => isHeader(file) && !tree.isIncluded(file)),
    ];
    // In C, a bare `inline` links only when the compiler does inline it.
    const hasBareInline = language === 'C' && tree.mentions(/^[ \t]*inline\s(?!\s*static)/m);
    return [
      ...headers.flatMap((header) => ['-include', header]),
      ...([...tree.code.values()].some((code) => definesFunction(code, 'itoa')) ? ['-DSEGCHECK_HAS_OWN_ITOA'] : []),
      ...(hasBareInline ? ['-Dinline=inline __attribute__((always_inline))'] : []),
    ];
  }

  private link(): Promise<ToolResult> {
    const { isBareMetal, linkFlags = [] } = this.plan.platform;
    const objects = [...this.compiled.values()].filter(({ ok }) => ok).map(({ object }) => object);
    return this.tool(this.language, [
      ...objects,
      ...LINK_FLAGS,
      ...(isBareMetal ? ['-Wl,--wrap=main'] : []),
      ...linkFlags,
      '-o',
      this.program,
    ]);
  }

  private tool(language: Language, args: readonly string[]): Promise<ToolResult> {
    return runTool([...(this.compilers.get(language)?.command ?? []), ...args], this.plan.folder, this.plan.signal);
  }

  private write(name: string, content: string | Buffer): string {
    const path = join(this.plan.folder, name);
    writeFileSync(path, content);
    return path;
  }
}
