#!/usr/bin/env python3
"""Drives the real program in tmux and writes the pictures in docs/images.

Usage: docs/screenshots.py [PROGRAM], where PROGRAM is build/paretop by default.
"""
import html
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

DOCS = Path(__file__).resolve().parent
COLUMNS, ROWS = 120, 36
WIDTH, HEIGHT, MARGIN = 8, 16, 8
INK, PAPER = "#d0d0d0", "#1c1c1c"

# Flags, and then keys in turn, each with a text to wait for after it.
SCENES = {
    "front": ("--steps 20000 --fill", [("", "The fill"), ("s", "Best Sharpe")]),
    "data": ("--steps 100", [("", "Done"), ("1 s s s s", "Sharpe▼")]),
    "anneal": (
        "--time 4 --fill=off",
        [("", "Knee"), ("3 s", "Next, λ 1")]
        + [("n", f"Next, λ {number}") for number in range(2, 7)]
        + [("Up", "λ 5: ")],
    ),
    "compare": (
        "--steps 3000 --top 1",
        [("", "Done"), ("4 S Up Up b 5", "favour"), ("Tab", "20 of A and 20 of B"),
         ("Tab", "favour")],
    ),
}

# Lines, blocks and braille are drawn as shapes, because fonts leave gaps or lack them.
ARMS = {"─": "lr", "│": "ud", "└": "ur", "┤": "udl", "┬": "lrd"}
STROKES = {"l": "h-4", "r": "h4", "u": "v-8", "d": "v8"}
SHADES = {"░": 0.3, "▒": 0.55, "▓": 0.78, "█": 1.0}
BARS = {"▀": (0, 0, 8, 8), "▄": (0, 8, 8, 8), "▪": (2, 6, 4, 4),
        "■": (0, 4, 8, 8), "━": (0, 6.5, 8, 3), "┃": (2.5, 0, 3, 16)}
DOTS = [(2, 2), (2, 6), (2, 10), (6, 2), (6, 6), (6, 10), (2, 14), (6, 14)]


class Look(NamedTuple):
    ink: str = INK
    paper: str = PAPER
    bold: bool = False


class Cell(NamedTuple):
    x: int
    y: int
    character: str
    look: Look


def colour(number: int) -> str:
    """One of the last 240 of the 256 colours, which are all that the dark theme uses."""
    if number >= 232:
        return "#" + f"{8 + 10 * (number - 232):02x}" * 3
    levels = (0, 95, 135, 175, 215, 255)
    return "#" + "".join(f"{levels[(number - 16) // place % 6]:02x}" for place in (36, 6, 1))


def restyle(look: Look, parameters: str) -> Look:
    codes = iter(int(code or 0) for code in parameters.split(";"))
    for code in codes:
        if code == 0:
            look = Look()
        elif code in (1, 22):
            look = look._replace(bold=code == 1)
        elif code in (38, 48):
            _, value = next(codes), colour(next(codes))
            look = look._replace(ink=value) if code == 38 else look._replace(paper=value)
        elif code in (39, 49):
            look = look._replace(ink=INK) if code == 39 else look._replace(paper=PAPER)
    return look


def read_cells(screen: str) -> Iterator[Cell]:
    look = Look()
    for y, line in enumerate(screen.splitlines()):
        x = 0
        for parameters, character in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if character:
                yield Cell(x * WIDTH, y * HEIGHT, character, look)
                x += 1
            else:
                look = restyle(look, parameters)


def box(x: float, y: float, width: float, height: float) -> str:
    return f"M{x:g} {y:g}h{width:g}v{height:g}h{-width:g}z"


def shape(cell: Cell) -> tuple[str, str] | None:
    """The attributes and the outline of a character that is drawn as a path."""
    x, y, character, (ink, _, _) = cell
    if character in ARMS:
        return f'stroke="{ink}"', "".join(f"M{x + 4} {y + 8}{STROKES[a]}" for a in ARMS[character])
    if character in SHADES:
        return f'fill="{ink}" opacity="{SHADES[character]}"', box(x, y, WIDTH, HEIGHT)
    if character in BARS:
        left, top, width, height = BARS[character]
        return f'fill="{ink}"', box(x + left, y + top, width, height)
    if ord(character) >> 8 == 0x28:
        dots = [dot for bit, dot in enumerate(DOTS) if ord(character) >> bit & 1]
        return (f'stroke="{ink}" stroke-width="3" stroke-linecap="round"',
                "".join(f"M{x + across} {y + down}h.1" for across, down in dots))
    return None


def render(screen: str) -> str:
    cells = list(read_cells(screen))
    paths: dict[str, str] = {}
    for (y, paper), group in groupby(cells, lambda cell: (cell.y, cell.look.paper)):
        run = list(group)
        key = f'fill="{paper}" stroke="none"'
        paths[key] = paths.get(key, "") + box(run[0].x, y, len(run) * WIDTH, HEIGHT)
    for attributes, outline in filter(None, map(shape, cells)):
        paths[attributes] = paths.get(attributes, "") + outline
    texts = []
    letters = [cell for cell in cells if cell.character != " " and not shape(cell)]
    for look, group in groupby(letters, lambda cell: cell.look):
        weight = ' font-weight="bold"' if look.bold else ""
        inner = "".join(f'<text x="{cell.x}" y="{cell.y + 12}">{html.escape(cell.character)}</text>'
                        for cell in group)
        texts.append(f'<g fill="{look.ink}"{weight}>{inner}</g>')
    width, height = COLUMNS * WIDTH + 2 * MARGIN, ROWS * HEIGHT + 2 * MARGIN
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-size="13.2" '
        'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">',
        f'<rect width="100%" height="100%" rx="6" fill="{PAPER}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})">',
        *(f'<path {attributes} d="{outline}"/>' for attributes, outline in paths.items()),
        *texts,
        "</g></svg>\n",
    ])


def capture(program: Path, flags: str, steps: list[tuple[str, str]], home: str) -> str:
    def tmux(*words: str) -> str:
        return subprocess.run(
            ["tmux", "-u", "-f", os.devnull, "-S", f"{home}/socket", *words], check=True,
            env={"PATH": os.environ["PATH"], "HOME": home, "TMPDIR": home, "LC_ALL": "C.UTF-8"},
            stdout=subprocess.PIPE, encoding="utf-8").stdout

    size = ["-x", str(COLUMNS), "-y", str(ROWS)]
    tmux("new-session", "-d", *size,
         f"TERM=screen-256color {shlex.quote(str(program))} --seed 1 {flags}", ";",
         "set", "-g", "status", "off", ";", "resize-window", *size)
    try:
        for keys, text in steps:
            if keys:
                tmux("send-keys", *keys.split())
            deadline = time.monotonic() + 40
            while text not in (screen := tmux("capture-pane", "-p")):
                if time.monotonic() > deadline:
                    sys.exit(f"'{text}' did not appear:\n{screen}")
                time.sleep(0.05)
        return tmux("capture-pane", "-p", "-e", "-N")
    finally:
        # Quitting, unlike a hang-up, rescues no runs into a folder that is being removed.
        tmux("send-keys", "q", "q")


def main() -> None:
    program = Path(sys.argv[1] if len(sys.argv) > 1 else DOCS.parent / "build/paretop").resolve()
    (DOCS / "images").mkdir(exist_ok=True)
    for name, (flags, steps) in SCENES.items():
        with tempfile.TemporaryDirectory() as home:
            picture = render(capture(program, flags, steps, home))
        (DOCS / "images" / f"{name}.svg").write_text(picture, encoding="utf-8")


if __name__ == "__main__":
    main()
