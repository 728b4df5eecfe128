import { execFileSync } from 'node:child_process';
import { packageFile } from '../../../spec/base/package-file.ts';
import { scratch } from '../../dut/testing/scratch.ts';

/** Compiles a test bench with Icarus, and gives the file for `vvp`. */
export function compile(top: string) {
  const output = scratch()('design.vvp');
  const libraries = ['conformance/rtl', 'conformance/rtl/testing', 'examples/rtl'].flatMap((folder) => ['-y', folder]);
  execFileSync('iverilog', ['-g2005', '-o', output, ...libraries, top], { cwd: packageFile() });
  return output;
}
