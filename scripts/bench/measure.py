"""Runs a program, and prints its exit code, wall and CPU seconds, and peak kilobytes. Node cannot read those of a child."""

import os
import sys
import tempfile
import time

# A file, as the null device would pass for a terminal, which takes Node longer to set up.
log = tempfile.TemporaryFile()
quiet = [(os.POSIX_SPAWN_DUP2, log.fileno(), descriptor) for descriptor in (1, 2)]
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
seconds = time.perf_counter() - started
kilobytes = usage.ru_maxrss // (1024 if sys.platform == "darwin" else 1)
print(os.waitstatus_to_exitcode(status), seconds, usage.ru_utime + usage.ru_stime, kilobytes)
