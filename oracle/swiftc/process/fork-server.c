// A fork server, as AFL has, for LD_PRELOAD. The frontend maps its source file, loads the standard library, and only then
// reads the source. That first read is caught as a fault. From there on the process only forks, and each child compiles
// whatever the file holds by then. fork-server.ts is the other end.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void *source;
static size_t source_size;
static int is_guarded;
static struct sigaction own_fault_handler;

// What this process starts is no server.
__attribute__((constructor)) static void leave_children_alone(void) { unsetenv("LD_PRELOAD"); }

// Returns in each child. A request is its limit in seconds, on a line. The answer is a mark on both outputs, as a Shell's is.
static void serve(int fault) {
  mprotect(source, source_size, PROT_READ);
  sigaction(fault, &own_fault_handler, NULL);
  // SIGABRT is sent to the whole group, to make a child that is stuck say where.
  struct sigaction ignore = {.sa_handler = SIG_IGN}, own_abort_handler;
  sigaction(SIGABRT, &ignore, &own_abort_handler);
  const char *mark = getenv("PATFUZZ_MARK");
  char request[32] = "";
  for (rlim_t seconds = atol(getenv("PATFUZZ_SECONDS"));; seconds = atol(request)) {
    pid_t child = fork();
    if (child == 0) {
      sigaction(SIGABRT, &own_abort_handler, NULL);
      setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds + 2});
      dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
      return;
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) _exit(1);
    dprintf(STDOUT_FILENO, "%s%3d", mark, WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
    dprintf(STDERR_FILENO, "%s   ", mark);
    if (read(STDIN_FILENO, request, sizeof request - 1) <= 0) _exit(0);
  }
}

static int is_source(int descriptor) {
  struct stat mapped, wanted;
  return fstat(descriptor, &mapped) == 0 && stat(getenv("PATFUZZ_SOURCE"), &wanted) == 0 &&
         mapped.st_dev == wanted.st_dev && mapped.st_ino == wanted.st_ino;
}

// The frontend peeks at the source to see what kind of file it is, so the guard goes up only when the next file is mapped.
void *mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset) {
  static __typeof__(mmap) *real;
  if (!real) real = dlsym(RTLD_NEXT, "mmap");
  void *mapping = real(address, size, protection, flags, descriptor, offset);
  if (descriptor < 0 || is_guarded) return mapping;
  if (source) {
    is_guarded = 1;
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = serve}, &own_fault_handler);
    mprotect(source, source_size, PROT_NONE);
  } else if (is_source(descriptor)) {
    source = mapping;
    source_size = size;
  }
  return mapping;
}

void *mmap64(void *address, size_t size, int protection, int flags, int descriptor, off64_t offset) {
  return mmap(address, size, protection, flags, descriptor, offset);
}
