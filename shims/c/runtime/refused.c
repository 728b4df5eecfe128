// Calls of the C library that would set or wait on the system's clock, and that have no virtual form.
// Each is defined by its symbol alone, because its parameters do not matter.
#include "segcheck.h"

#define REFUSE(name)                                                                                                   \
  SEGCHECK_WEAK void segcheck_refuse_##name(void) __asm__(#name);                                                      \
  void segcheck_refuse_##name(void) {                                                                                  \
    segcheck_lacks(#name,                                                                                              \
                   "It would use the system's clock. Define it in a file of your own with the tasks and timers "       \
                   "of segcheck.h, and name that file too.");                                                          \
  }

REFUSE(adjtime)
REFUSE(adjtimex)
REFUSE(alarm)
REFUSE(clock_adjtime)
REFUSE(ntp_adjtime)
REFUSE(pthread_cond_clockwait)
REFUSE(pthread_cond_timedwait)
REFUSE(pthread_cond_wait)
REFUSE(sem_timedwait)
REFUSE(sem_wait)
REFUSE(setitimer)
REFUSE(thrd_create)
REFUSE(timer_create)
REFUSE(timerfd_create)
REFUSE(ualarm)
