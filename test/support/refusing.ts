import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll } from '@jest/globals';

const folder = mkdtempSync(`${tmpdir()}/refusing-`);
afterAll(() => rmSync(folder, { recursive: true }));

/** A `wrapper` under which a system call fails with an error, as in a container's sandbox. */
export function refusing(call, error = 'EPERM') {
  const input = `
    #include <errno.h>
    #include <linux/filter.h>
    #include <linux/seccomp.h>
    #include <sys/prctl.h>
    #include <sys/syscall.h>
    #include <unistd.h>
    int main(int count, char **words) {
      struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_${call}, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ${error}),
      };
      prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
      if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){4, rules})) return 126;
      return execvp(words[1], words + 1);
    }`;
  const program = `${folder}/${call}-${error}`;
  execFileSync(process.env.CC ?? 'cc', ['-o', program, '-xc', '-'], { input });
  return [program];
}
