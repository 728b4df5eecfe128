// The lines to and from segcheck. It uses bare system calls, as firmware often has its own `read` and `write`.
#include "internal.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static int request_fd, reply_fd;
static char outgoing[16384];
static size_t outgoing_length;
static volatile sig_atomic_t is_mid_line;

/** Moves the protocol off the standard streams, so that nothing the driver does with them can damage it. */
void segcheck_link_open(void) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  reply_fd = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 100);
  request_fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 100);
  fcntl(reply_fd, F_SETFL, 0);
  fcntl(request_fd, F_SETFL, 0);
  dup2(openat(AT_FDCWD, "/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

/** If the driver itself closed the link, it must not seem to have ended well. */
static SEGCHECK_NORETURN void lose_link(void) { _exit(errno == EBADF); }

void segcheck_flush(void) {
  const sig_atomic_t was_mid_line = is_mid_line;
  is_mid_line = true;
  for (size_t sent = 0; sent < outgoing_length && !segcheck_is_child;) {
    const long count = syscall(SYS_write, request_fd, outgoing + sent, outgoing_length - sent);
    if (count > 0) sent += (size_t)count;
    else if (errno != EINTR) lose_link();
  }
  outgoing_length = 0;
  is_mid_line = was_mid_line;
}

void segcheck_append(const char *text) {
  for (; *text; text++) {
    if (outgoing_length == sizeof outgoing) segcheck_flush();
    outgoing[outgoing_length++] = *text;
  }
}

void segcheck_append_word(const char *word) {
  segcheck_append(" ");
  segcheck_append(word);
}

static void append_digits(uint64_t value, unsigned base, unsigned least_digits) {
  char digits[21] = {0};
  char *first = &digits[20];
  for (unsigned count = 0; value > 0 || count < least_digits; count++, value /= base)
    *--first = "0123456789abcdef"[value % base];
  segcheck_append(first);
}

void segcheck_append_number(uint64_t value) {
  segcheck_append(" ");
  append_digits(value, 10, 1);
}

void segcheck_append_hex(const char *prefix, uint64_t value) {
  segcheck_append(prefix);
  append_digits(value, 16, 2);
}

void segcheck_append_escaped(const char *text, size_t length) {
  for (size_t at = 0; at < length; at++) {
    const unsigned char byte = (unsigned char)text[at];
    if (byte == '\n') segcheck_append("\\n");
    else if (byte < ' ' || byte > '~' || byte == '\\') segcheck_append_hex("\\x", byte);
    else segcheck_append((char[]){(char)byte, 0});
  }
}

void segcheck_begin_line(const char *word) {
  if (segcheck_is_child) segcheck_child_line(word);
  is_mid_line = true;
  segcheck_append(word);
}

void segcheck_end_line(void) {
  segcheck_append("\n");
  is_mid_line = false;
}

bool segcheck_is_mid_line(void) { return is_mid_line; }

/** A reply usually comes sooner than a sleeping process would wake, so this looks for it for a moment first. */
static void await_reply(void) {
  enum { MOST_LOOKS = 100 };
  int waiting = 0;
  for (int looks = 0; looks < MOST_LOOKS && waiting == 0; looks++) {
    syscall(SYS_sched_yield);
    syscall(SYS_ioctl, reply_fd, FIONREAD, &waiting);
  }
}

const char *segcheck_reply(void) {
  static char reply[1024];
  size_t length = 0;
  segcheck_append("\n");
  segcheck_flush();
  await_reply();
  while (length == 0 || reply[length - 1] != '\n') {
    const long count = syscall(SYS_read, reply_fd, reply + length, sizeof reply - 1 - length);
    if (count > 0) length += (size_t)count;
    else if (count == 0 || errno != EINTR) lose_link();
  }
  reply[length] = 0;
  is_mid_line = false;
  return reply;
}
