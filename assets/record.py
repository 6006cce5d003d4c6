#!/usr/bin/env python3
"""Records the README's animation, assets/trainer.gif, from the real program.

    assets/record.py [BINARY] [--out FILE]

It runs the trainer on an 80x24 pseudo-terminal with a temporary data folder, presses the keys in SCRIPT, and draws each
screen that the program shows. It fails if the trainer does not answer as the script expects.

It needs Unix, the PyPI packages pyte and Pillow (`pip install pyte Pillow`), and the font DejaVu Sans Mono in its plain
and bold faces (`fonts-dejavu-core` on Debian).
"""

import argparse
import fcntl
import os
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pyte
from PIL import Image, ImageDraw, ImageFont
from pyte.screens import Char

ASSETS = Path(__file__).resolve().parent
COLUMNS, ROWS = 80, 24
FONT_SIZE, CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN = 18, 11, 22, 17, 12
FRAME_SECONDS = 0.07
MOST_BYTES = 500_000

FOREGROUND, BACKGROUND = "#dcdfe4", "#16181d"
# pyte gives the eight basic colours by name, and the others as hexadecimal digits.
NAMED_COLOURS = {
    "black": "#16181d",
    "red": "#f0616d",
    "green": "#7ec87e",
    "brown": "#e5c07b",
    "blue": "#61afef",
    "magenta": "#c678dd",
    "cyan": "#56b6c2",
    "white": "#dcdfe4",
}
# The edges of a cell that each box line reaches: left, right, up and down. A font's own lines leave gaps between cells.
BOX_LINES = {"─": "lr", "│": "ud", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu"}


class Beat(NamedTuple):
    """Some keys, how long to watch the screen after them, and words that it must then show."""

    keys: str
    seconds: float
    expected: str = ""


class Frame(NamedTuple):
    """The screen's cells, row by row, and when it began to look like that."""

    cells: tuple[tuple[Char, ...], ...]
    shown_at: float


DOWN, ENTER, SPACE, TAB = "\x1b[B", "\r", " ", "\t"
MESSAGE = "the gold is under the floor of the old mission"
ARGUMENTS = ["train", "--passphrase", "cryptonomicon", "--encrypt", MESSAGE]
SCRIPT = [
    Beat("", 1.4, "Move joker A"),
    Beat(DOWN, 0.5),
    Beat(ENTER, 1.0, "JA down 1"),
    Beat(DOWN, 0.4),
    Beat(DOWN, 0.5),
    Beat(ENTER, 1.0, "JB down 2"),
    Beat(SPACE, 0.4),
    Beat(TAB, 0.8),
    Beat(ENTER, 1.5, "Triple cut, 36 and 3"),
    # The bottom card is the two of hearts, which counts 28. The two of diamonds would count 15.
    Beat("1", 0.2),
    Beat("5", 0.7),
    Beat(ENTER, 3.2, "Hearts and diamonds confused"),
    Beat(ENTER, 0.7),
    Beat("2", 0.2),
    Beat("8", 0.7),
    Beat(ENTER, 1.5, "Count cut 28"),
    Beat("5", 0.2),
    Beat("S", 0.4),
    Beat(ENTER, 1.3, "Output 5♠"),
    Beat("L", 0.4),
    Beat(ENTER, 1.3, "T + 18 = L"),
]


def take_terminal() -> None:
    """Makes standard input the controlling terminal of a child that leads a new session."""
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


@contextmanager
def running_trainer(binary: Path) -> Iterator[int]:
    """Runs the trainer on a pseudo-terminal, and yields the descriptor of that terminal's other end."""
    ours, theirs = os.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
    with tempfile.TemporaryDirectory() as home:
        trainer = subprocess.Popen(
            [binary.resolve(), *ARGUMENTS],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env={"PONTIFEX_HOME": home, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8"},
            start_new_session=True,
            preexec_fn=take_terminal,
        )
        try:
            yield ours
        finally:
            trainer.kill()
            trainer.wait()
            os.close(theirs)
            os.close(ours)


def read_until_quiet(terminal: int, stream: pyte.ByteStream) -> None:
    """Reads until the program pauses, so that no screen is caught half drawn."""
    while select.select([terminal], [], [], 0.004)[0]:
        stream.feed(os.read(terminal, 65536))


def cells_of(screen: pyte.Screen) -> tuple[tuple[Char, ...], ...]:
    """Copies the screen, with its cursor as a reversed cell."""
    rows = [[screen.buffer[row][column] for column in range(COLUMNS)] for row in range(ROWS)]
    cursor = screen.cursor
    if not cursor.hidden and cursor.x < COLUMNS:
        rows[cursor.y][cursor.x] = rows[cursor.y][cursor.x]._replace(reverse=True)
    return tuple(map(tuple, rows))


def record(binary: Path) -> tuple[list[Frame], float]:
    """Plays the script, and returns every different screen and the time at which the last one ends."""
    screen = pyte.Screen(COLUMNS, ROWS)
    stream = pyte.ByteStream(screen)
    frames: list[Frame] = []
    with running_trainer(binary) as terminal:
        # The recording starts with the first whole screen, since a viewer that does not animate shows only that.
        select.select([terminal], [], [], 5)
        time.sleep(0.3)
        for beat in SCRIPT:
            os.write(terminal, beat.keys.encode())
            end = time.monotonic() + beat.seconds
            while time.monotonic() < end:
                time.sleep(FRAME_SECONDS)
                read_until_quiet(terminal, stream)
                cells = cells_of(screen)
                if not frames or cells != frames[-1].cells:
                    frames.append(Frame(cells, time.monotonic()))
            text = "\n".join(screen.display)
            if beat.expected not in text:
                sys.exit(f"after {beat.keys!r} the screen should say {beat.expected!r}, but it is:\n{text}")
        return frames, time.monotonic()


@cache
def font(is_bold: bool) -> ImageFont.FreeTypeFont:
    """Finds a face of DejaVu Sans Mono among the system's fonts."""
    return ImageFont.truetype("DejaVuSansMono-Bold.ttf" if is_bold else "DejaVuSansMono.ttf", FONT_SIZE)


def colour(name: str, default: str) -> str:
    """Turns pyte's name for a colour into Pillow's."""
    return default if name == "default" else NAMED_COLOURS.get(name.removeprefix("bright"), f"#{name}")


def draw_box_line(pen: ImageDraw.ImageDraw, edges: str, ink: str) -> None:
    """Draws lines from the middle of a cell to some of its edges."""
    x, y = CELL_WIDTH // 2, CELL_HEIGHT // 2
    ends = {"l": (0, y), "r": (CELL_WIDTH, y), "u": (x, 0), "d": (x, CELL_HEIGHT)}
    for edge in edges:
        pen.line([(x, y), ends[edge]], fill=ink)


@cache
def draw_cell(cell: Char) -> Image.Image:
    """Draws one character on its background."""
    ink, paper = colour(cell.fg, FOREGROUND), colour(cell.bg, BACKGROUND)
    if cell.reverse:
        ink, paper = paper, ink
    image = Image.new("RGB", (CELL_WIDTH, CELL_HEIGHT), paper)
    pen = ImageDraw.Draw(image)
    if cell.data in BOX_LINES:
        draw_box_line(pen, BOX_LINES[cell.data], ink)
    else:
        pen.text((0, BASELINE), cell.data, fill=ink, font=font(cell.bold), anchor="ls")
    if cell.underscore:
        pen.line([(0, BASELINE + 2), (CELL_WIDTH, BASELINE + 2)], fill=ink)
    return image


def draw_frame(frame: Frame) -> Image.Image:
    """Draws a whole screen, with a margin."""
    image = Image.new("RGB", (COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN), BACKGROUND)
    for row, cells in enumerate(frame.cells):
        for column, cell in enumerate(cells):
            image.paste(draw_cell(cell), (MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT))
    return image


def shared_palette(frames: list[Frame]) -> Image.Image:
    """Chooses one palette for all frames, so that a GIF need store only what changes between them."""
    cells = sorted({cell for frame in frames for row in frame.cells for cell in row})
    strip = Image.new("RGB", (CELL_WIDTH, CELL_HEIGHT * len(cells)))
    for index, cell in enumerate(cells):
        strip.paste(draw_cell(cell), (0, index * CELL_HEIGHT))
    return strip.quantize(63, method=Image.Quantize.MEDIANCUT)


def write_gif(frames: list[Frame], ended_at: float, out: Path) -> None:
    """Writes the frames as a looping GIF, each for as long as it was on the screen."""
    palette = shared_palette(frames)
    images = [draw_frame(frame).quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    ends = [frame.shown_at for frame in frames[1:]] + [ended_at]
    milliseconds = [round(1000 * (end - frame.shown_at)) for frame, end in zip(frames, ends)]
    images[0].save(out, save_all=True, append_images=images[1:], duration=milliseconds, loop=0, optimize=True)


def main() -> None:
    """Records the animation, and says how long and how large it is."""
    parser = argparse.ArgumentParser(description="Record the README's animation from the real program.")
    parser.add_argument("binary", nargs="?", type=Path, default=ASSETS.parent / "target/release/pontifex")
    parser.add_argument("--out", type=Path, default=ASSETS / "trainer.gif")
    options = parser.parse_args()
    if not options.binary.is_file():
        parser.error(f"there is no {options.binary}; build it with `cargo build --release`")

    frames, ended_at = record(options.binary)
    write_gif(frames, ended_at, options.out)
    size = options.out.stat().st_size
    print(f"{options.out}: {len(frames)} frames, {ended_at - frames[0].shown_at:.1f} s, {size // 1000} kB")
    if size > MOST_BYTES:
        sys.exit(f"that is over {MOST_BYTES // 1000} kB; shorten the script")


if __name__ == "__main__":
    main()
