/* The signal handler. It is C because a handler must be async-signal-safe, and because the kernel
 * may run it on any of Node's threads. docs/signals.md has the reasoning. */
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

/* One thread may send another only a negative si_code, so our own signals travel as SI_QUEUE with
 * a tag in si_errno. A forwarded one carries its true code in the tag's low half. */
enum { TAG_MASK = 0x7fff0000, TAG_FORWARDED = 0x70530000, TAG_FENCE = 0x70540000 };

static struct {
  siginfo_t slot; /* Filled on the loop's thread, which is the main one. Empty if si_signo is 0. */
  struct sigaction earlier;
  atomic_int active, shared, forwarding;
} relays[_NSIG];

/* pthread_self is async-signal-safe, and unlike gettid it is no system call. */
static _Atomic pthread_t loop_thread;

static long send_tagged(pid_t thread, siginfo_t info, int tag) {
  info.si_errno = tag | (info.si_code & 0xffff);
  info.si_code = SI_QUEUE;
  return syscall(SYS_rt_tgsigqueueinfo, getpid(), thread, info.si_signo, &info);
}

static void call_earlier(int signo, siginfo_t *info, void *context) {
  const struct sigaction *earlier = &relays[signo].earlier;
  if (earlier->sa_handler == SIG_DFL || earlier->sa_handler == SIG_IGN) return;
  if (earlier->sa_flags & SA_SIGINFO) earlier->sa_sigaction(signo, info, context);
  else earlier->sa_handler(signo);
}

static void handle(int signo, siginfo_t *info, void *context) {
  const int saved_errno = errno;
  const int tag = info->si_code == SI_QUEUE ? info->si_errno & TAG_MASK : 0;
  const int on_loop = pthread_self() == loop_thread;

  if (tag != TAG_FORWARDED && relays[signo].shared) call_earlier(signo, info, context);

  relays[signo].forwarding++;
  if (relays[signo].active) {
    /* On the loop's thread this keeps a second instance out of the slot when we are nested in
     * another handler. Elsewhere it keeps real-time signals from overtaking each other. */
    if (on_loop || signo >= SIGRTMIN) sigaddset(&((ucontext_t *)context)->uc_sigmask, signo);
    if (on_loop) {
      relays[signo].slot = *info;
      if (tag == TAG_FORWARDED) relays[signo].slot.si_code = (short)info->si_errno;
    } else if (tag != TAG_FENCE) {
      while (send_tagged(getpid(), *info, TAG_FORWARDED) && errno == EAGAIN && relays[signo].active)
        sched_yield();
    }
  }
  relays[signo].forwarding--;
  errno = saved_errno;
}

/* Installs the handler, for a signal that the caller has blocked. Returns the signal's slot. */
siginfo_t *relay_install(int signo) {
  struct sigaction ours = {.sa_sigaction = handle, .sa_flags = SA_SIGINFO | SA_RESTART};
  sigfillset(&ours.sa_mask);
  loop_thread = pthread_self();
  /* Read beforehand: another thread may need it as soon as ours is in. */
  sigaction(signo, NULL, &relays[signo].earlier);
  relays[signo].active = 1;
  sigaction(signo, &ours, NULL);
  return &relays[signo].slot;
}

/* Says whether the earlier handler is to see the signal too. */
void relay_share(int signo, int shared) { relays[signo].shared = shared; }

/* Makes a thread block a real-time signal before it can take one: a thread's own pending signals
 * come before the process's. */
void relay_fence(int signo, pid_t thread) {
  send_tagged(thread, (siginfo_t){.si_signo = signo}, TAG_FENCE);
}

/* Consumes pending instances and puts the earlier handler back. The signal stays blocked. */
void relay_remove(int signo) {
  relays[signo].active = 0;
  while (relays[signo].forwarding) sched_yield();
  if (signo >= SIGRTMIN) {
    /* Ignoring a signal empties its queue on every thread, of unread fences too. */
    sigaction(signo, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
  } else {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, signo);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    sigprocmask(SIG_BLOCK, &only, NULL);
  }
  sigaction(signo, &relays[signo].earlier, NULL);
  relays[signo].slot.si_signo = 0;
}
