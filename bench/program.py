"""Times the program beside rlwrap and a bare relay, and then on jobs of two sizes."""

from __future__ import annotations

import argparse
import itertools
import os
import random
import shutil
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from terminal import Terminal

MILLION = 1_000_000
PROMPT = b"ask> "
OLDEST, NEWEST = b"Zero: the oldest entry", b"Yes: the newest entry"
VOCABULARY = ("git commit push origin make -j4 select from where accounts ssh build/ cargo test "
              "--help grep src/main tail").split()


def sample_entries(count: int) -> Iterator[str]:
    chooser = random.Random(1)
    starts = [" ".join(chooser.choices(VOCABULARY, k=5)) for _ in range(50_021)]
    if count > 1:
        yield OLDEST.decode() + "\n"
    for number, start in zip(range(count - 2), itertools.cycle(starts)):
        yield f"{start} {number}\n"
    yield NEWEST.decode() + "\n"


class Desk:
    """Starts one of the wrappers, each time on a fresh copy of a history."""

    def __init__(self, build: Path, home: Path, released: Path | None) -> None:
        self.build, self.home, self.released = build, home, released
        self.wrapper = "hsh"

    def sample(self, entries: int) -> Path:
        path = self.home / f"sample-{entries}"
        if not path.exists():
            with path.open("w") as file:
                file.writelines(sample_entries(entries))
        return path

    def start(self, entries: int, *options: str, command: tuple[str, ...] = ()) -> Terminal:
        shutil.copy(self.sample(entries), self.home / "history")
        # rlwrap keeps 300 entries unless it is told otherwise.
        wrapper = {"hsh": [str(self.build / "hsh"), "-H", "history", *options],
                   "released": [str(self.released), "-H", "history", *options],
                   "rlwrap": ["rlwrap", "-H", "history", "-s", str(100 * MILLION)],
                   "relay": [str(self.build / "bench/bench_relay")]}[self.wrapper]
        answer = str(self.build / "bench/bench_answer")
        return Terminal([*wrapper, *(command or [answer])], self.home)

    def at_prompt(self, entries: int, *options: str) -> Terminal:
        terminal = self.start(entries, *options)
        terminal.exchange(b"", PROMPT)
        terminal.drain(0.3)
        return terminal


def answer_to(size: int) -> bytes:
    return b"<%d bytes>" % size


def first_recall(desk: Desk, entries: int) -> float:
    with desk.start(entries) as terminal:
        terminal.exchange(b"", PROMPT)
        terminal.exchange(NEWEST if desk.wrapper == "relay" else b"\x10", NEWEST)
        return (time.perf_counter() - terminal.started) * 1000


def echo_times(terminal: Terminal, keys: bytes) -> list[float]:
    times = []
    for key in keys:
        times.append(terminal.exchange(bytes([key]), bytes([key])))
        terminal.drain(0.005)
    return times


def key_to_echo(desk: Desk) -> float:
    with desk.at_prompt(MILLION) as terminal:
        return statistics.median(echo_times(terminal, b"git commit WITH_WORDS_THAT_NO_ENTRY_HAS"))


def enter_to_answer(desk: Desk) -> float:
    with desk.at_prompt(MILLION) as terminal:
        return statistics.median(terminal.exchange(b"W" * size + b"\r", answer_to(size))
                                 for size in range(1, 26))


def search_oldest(desk: Desk, entries: int) -> tuple[float, float]:
    with desk.at_prompt(entries) as terminal:
        return terminal.exchange(b"\x12Z", OLDEST[1:]), terminal.peak_mebibytes()


def leaving(desk: Desk) -> float:
    with desk.at_prompt(MILLION) as terminal:
        terminal.exchange(b"new\r", answer_to(3))
        terminal.drain(0.05)
        began = time.perf_counter()
        os.write(terminal.master, b"\x04")
        terminal.process.wait()
        return (time.perf_counter() - began) * 1000


def bulk_output(desk: Desk) -> float:
    (desk.home / "text").write_bytes((b"w" * 78 + b"\n") * 100_000 + b"<end>\n")
    with desk.start(1, command=("sh", "-c", "printf 'ask> '; read line; cat text")) as terminal:
        terminal.exchange(b"", PROMPT)
        return terminal.exchange(b"\r", b"<end>")


def many_lines(desk: Desk) -> float:
    with desk.at_prompt(1) as terminal:
        lines = b"".join(b"update accounts set n = %d where id = 7;\r" % n for n in range(299))
        return terminal.exchange(lines + b"end\r", answer_to(3))


def pasted(size: int) -> bytes:
    return b"\x1b[200~" + b"some text " * (size // 10) + b"\x1b[201~"


def paste(desk: Desk, size: int) -> tuple[float, float]:
    with desk.at_prompt(1) as terminal:
        return terminal.exchange(pasted(size) + b"\r", answer_to(size)), terminal.peak_mebibytes()


def key_after_long_line(desk: Desk, size: int) -> tuple[float, float]:
    with desk.at_prompt(1) as terminal:
        terminal.exchange(pasted(size) + b"Q", b"Q")
        terminal.drain(0.3)
        return statistics.median(echo_times(terminal, b"UVWXYZ" * 3)), terminal.peak_mebibytes()


def completion(desk: Desk, words: int) -> tuple[float, float]:
    lines = (f"word{number}\n" for number in range(words - 1))
    (desk.home / "words").write_text("".join(lines) + "wonderful\n")
    with desk.at_prompt(1, "-f", "words") as terminal:
        return terminal.exchange(b"won\t", b"derful"), terminal.peak_mebibytes()


# What is measured, how, and whether a relay can do it.
COMPARISONS: list[tuple[str, Callable[[Desk], float], bool]] = [
    ("Start to first recall, 1 entry, ms", lambda desk: first_recall(desk, 1), True),
    ("Start to first recall, large, ms", lambda desk: first_recall(desk, MILLION), True),
    ("Key to echo, large, ms", key_to_echo, True),
    ("Enter to the answer, large, ms", enter_to_answer, True),
    ("C-r to the oldest entry, large, ms", lambda desk: search_oldest(desk, MILLION)[0], False),
    ("Peak memory after that, MiB", lambda desk: search_oldest(desk, MILLION)[1], False),
    ("Exit, large, ms", leaving, True),
    ("7.9 MB of output, ms", bulk_output, True),
    ("300 lines typed at once, ms", many_lines, True),
]

# What is measured, how, and the larger size.
GROWTHS: list[tuple[str, Callable[[Desk, int], tuple[float, float]], int]] = [
    ("C-r to the oldest of N entries", search_oldest, 10 * MILLION),
    ("A paste of N bytes, to the answer", paste, 10 * MILLION),
    ("A key after a line of N bytes", key_after_long_line, MILLION),
    ("Tab among N words", completion, MILLION),
]


def compare(desk: Desk, rounds: int) -> None:
    print("| Large is 1,000,000 entries | hsh | rlwrap | relay | hsh/rlwrap | hsh/relay |")
    print("|---|--:|--:|--:|--:|--:|")
    for title, measure, relay_can in COMPARISONS:
        wrappers = ["hsh", "rlwrap", *(["relay"] if relay_can else [])]
        runs: dict[str, list[float]] = {wrapper: [] for wrapper in wrappers}
        for _, desk.wrapper in itertools.product(range(rounds), runs):
            runs[desk.wrapper].append(measure(desk))
        ours, rlwrap, *relay = map(statistics.median, runs.values())
        of_relay = (f"{relay[0]:.2f}", f"{ours / relay[0]:.2f}") if relay else ("", "")
        print(f"| {title} | {ours:.2f} | {rlwrap:.2f} | {of_relay[0]} | {ours / rlwrap:.3f} | "
              f"{of_relay[1]} |", flush=True)


def grow(desk: Desk, rounds: int) -> None:
    desk.wrapper = "hsh"
    print("| Job | N | ms for N/10 | ms for N | MiB for N/10 | MiB for N |")
    print("|---|--:|--:|--:|--:|--:|")
    for title, measure, size in GROWTHS:
        small, large = ([statistics.median(column)
                         for column in zip(*(measure(desk, each) for _ in range(rounds)))]
                        for each in (size // 10, size))
        print(f"| {title} | {size:,} | {small[0]:.2f} | {large[0]:.2f} | {small[1]:.1f} | "
              f"{large[1]:.1f} |", flush=True)


def paste_beside_release(desk: Desk, rounds: int) -> None:
    if desk.released is None:
        print("With --released, a paste is timed beside an earlier hsh.")
        return
    runs: dict[str, list[float]] = {"hsh": [], "released": []}
    for _, desk.wrapper in itertools.product(range(rounds), runs):
        runs[desk.wrapper].append(paste(desk, 10 * MILLION)[0])
    ours, released = map(statistics.median, runs.values())
    print(f"A paste of 10 MB takes {ours:.0f} ms, and {released:.0f} ms in {desk.released}: "
          f"{ours / released:.2f}")


def rest(desk: Desk, _rounds: int) -> None:
    desk.wrapper = "hsh"
    with desk.at_prompt(MILLION) as terminal:
        terminal.exchange(b"Q", b"Q")
        terminal.drain(1)
        os.write(terminal.master, b"x")
        print("Bytes written for a key at the end of the line:", len(terminal.drain(1)))
        print("Wake-ups in three idle seconds:", terminal.wake_ups(3))


def main() -> None:
    parts = {"compare": compare, "grow": grow, "paste": paste_beside_release, "rest": rest}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build directory")
    parser.add_argument("--only", action="append", choices=parts)
    parser.add_argument("--rounds", type=int, default=5, help="each figure is the median of these")
    parser.add_argument("--released", type=lambda path: Path(path).resolve(),
                        help="an earlier hsh, beside which a paste is timed")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        desk = Desk(options.build.resolve(), Path(home), options.released)
        for name in options.only or parts:
            parts[name](desk, options.rounds)
            print()


if __name__ == "__main__":
    main()
