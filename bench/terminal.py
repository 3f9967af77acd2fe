"""A program on a pseudo-terminal, for timing what it does with keys."""

from __future__ import annotations

import fcntl
import os
import select
import signal
import struct
import subprocess
import termios
import time
from pathlib import Path


def status(process: Path, field: str) -> int:
    """A number from a process's or a thread's status in /proc."""
    lines = (process / "status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field + ":"))


class Terminal:
    def __init__(self, command: list[str], home: Path) -> None:
        self.master, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        os.set_blocking(self.master, False)
        environment = {"HOME": str(home), "PATH": os.environ["PATH"], "TERM": "xterm-256color",
                       "LANG": "C.UTF-8", "INPUTRC": os.devnull, "SHELL": "/bin/bash"}
        self.started = time.perf_counter()
        # setsid(1) makes the terminal the controlling one, and then becomes the command.
        self.process = subprocess.Popen(["setsid", "--ctty", *command], cwd=home, env=environment,
                                        stdin=slave, stdout=slave, stderr=slave)
        os.close(slave)

    def __enter__(self) -> Terminal:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.send_signal(signal.SIGKILL)
        self.process.wait()
        os.close(self.master)

    def exchange(self, keys: bytes, *answers: bytes) -> float:
        """Types the keys, and returns the milliseconds until the answers have appeared in turn."""
        began = time.perf_counter()
        unsent, awaited, recent = memoryview(keys), list(answers), b""
        while unsent or awaited:
            writers = [self.master] if unsent else []
            readable, writable, _ = select.select([self.master], writers, [], 120)
            if not readable and not writable:
                raise TimeoutError(
                    f"{self.process.args!r} never wrote {awaited!r}: {recent[-200:]!r}")
            if writable:
                unsent = unsent[os.write(self.master, unsent[:65536]):]
            if readable:
                recent = recent[-200:] + os.read(self.master, 1 << 20)
            while awaited and awaited[0] in recent:
                recent = recent.partition(awaited.pop(0))[2]
        return (time.perf_counter() - began) * 1000

    def drain(self, quiet: float) -> bytes:
        """Returns what is written until nothing has been for so many seconds."""
        written = b""
        while select.select([self.master], [], [], quiet)[0]:
            written += os.read(self.master, 1 << 20)
        return written

    def wake_ups(self, seconds: float) -> int:
        """How often the process's threads wake in so many seconds."""
        def count() -> int:
            threads = Path(f"/proc/{self.process.pid}/task").iterdir()
            return sum(status(thread, "voluntary_ctxt_switches") for thread in threads)

        before = count()
        time.sleep(seconds)
        return count() - before

    def peak_mebibytes(self) -> float:
        return status(Path(f"/proc/{self.process.pid}"), "VmHWM") / 1024
