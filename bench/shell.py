"""Times hsh in front of bash, beside plain bash."""

from __future__ import annotations

import argparse
import itertools
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from program import echo_times, sample_entries
from terminal import Terminal

PROMPT = b"shell> "
START_UP_FILE = f"""\
HISTSIZE=1000
. /usr/share/bash-completion/bash_completion
PS1='{PROMPT.decode()}'
"""


class Account:
    """A home with bash-completion, a Git repository, and 100,000 commands in hsh's history."""

    def __init__(self, build: Path, home: Path) -> None:
        self.programs = {"hsh": str(build / "hsh"), "bash": "bash"}
        self.home = home
        entries = list(sample_entries(100_000))
        (home / ".bashrc").write_text(START_UP_FILE)
        (home / ".bash_history").write_text("".join(entries[-1000:]))
        state = home / ".local/state/hsh"
        state.mkdir(parents=True)
        (state / "bash_history").write_text("".join(f"#1700000000\n{each}" for each in entries))
        subprocess.run(["git", "init", "--quiet", home], check=True)
        # The first run takes in bash's own file.
        with self.at_prompt("hsh") as terminal:
            terminal.exchange(b"exit\r", b"exit")
            terminal.process.wait()

    def start(self, program: str) -> Terminal:
        return Terminal([self.programs[program]], self.home)

    def at_prompt(self, program: str) -> Terminal:
        terminal = self.start(program)
        terminal.exchange(b"", PROMPT)
        terminal.drain(0.3)
        return terminal


def first_prompt(account: Account, program: str) -> float:
    with account.start(program) as terminal:
        terminal.exchange(b"", PROMPT)
        return (time.perf_counter() - terminal.started) * 1000


def after_typing(terminal: Terminal, line: bytes, key: bytes, *answers: bytes) -> float:
    terminal.exchange(line)
    terminal.drain(0.1)
    return terminal.exchange(key, *answers)


def run_echo(terminal: Terminal, number: int) -> float:
    # The prompt alone could also be that of a line which is drawn again.
    return after_typing(terminal, b"echo \\<%d\\>" % number, b"\r", b"<%d>" % number, PROMPT)


def next_prompt(account: Account, program: str) -> float:
    with account.at_prompt(program) as terminal:
        return statistics.median(run_echo(terminal, number) for number in range(20))


def key_to_echo(account: Account, program: str) -> float:
    with account.at_prompt(program) as terminal:
        return statistics.median(echo_times(terminal, b"echo 'SOME WORDS' | grep -v $UNSET"))


def tab(account: Account, program: str) -> float:
    with account.at_prompt(program) as terminal:
        times = [after_typing(terminal, b"\x15git rebas", b"\t", b" ") for _ in range(8)]
        return statistics.median(times[1:])  # The first loads Git's completion.


MEASURES: list[tuple[str, Callable[[Account, str], float]]] = [
    ("Start to the prompt", first_prompt),
    ("Enter to the next prompt", next_prompt),
    ("Key to echo", key_to_echo),
    ("Tab after `git rebas`", tab),
]


def compare(account: Account, rounds: int) -> None:
    print("| In ms | hsh | bash | hsh/bash |")
    print("|---|--:|--:|--:|")
    for title, measure in MEASURES:
        runs: dict[str, list[float]] = {program: [] for program in account.programs}
        for _, program in itertools.product(range(rounds), runs):
            runs[program].append(measure(account, program))
        ours, plain = map(statistics.median, runs.values())
        print(f"| {title} | {ours:.2f} | {plain:.2f} | {ours / plain:.2f} |", flush=True)


def rest(account: Account) -> None:
    with account.at_prompt("hsh") as terminal:
        run_echo(terminal, 1)
        terminal.exchange(b"Q", b"Q")
        terminal.drain(1)
        print("Wake-ups in three idle seconds:", terminal.wake_ups(3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build directory")
    parser.add_argument("--rounds", type=int, default=5, help="each figure is the median of these")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        account = Account(options.build.resolve(), Path(home))
        compare(account, options.rounds)
        print()
        rest(account)


if __name__ == "__main__":
    main()
