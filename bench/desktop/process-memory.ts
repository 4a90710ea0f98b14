import { execFileSync } from 'node:child_process';

function roleOf(command: string): string {
  if (command.includes('job-process')) return 'job processes';
  if (command.includes('--type=renderer')) return 'windows';
  return 'other helpers';
}

/** The resident megabytes of a process and all below it, by what they are for. */
export function memoryByRole(root: number): Map<string, number> {
  const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => ({ line, numbers: line.trim().split(/\s+/, 3).map(Number) }));
  const roles = new Map<string, number>();
  const family = new Set([root]);
  for (const member of family) {
    for (const { line, numbers } of processes) {
      const [pid, parent, kilobytes] = numbers;
      if (parent === member) family.add(pid);
      if (pid !== member) continue;
      const role = pid === root ? 'main process and board' : roleOf(line);
      roles.set(role, (roles.get(role) ?? 0) + kilobytes / 1024);
    }
  }
  return roles;
}
