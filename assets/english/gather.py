#!/usr/bin/env python3
"""Print English text from Debian packages, which are downloaded but not installed.

usage: gather.py counted|unseen

"counted" is the text that statistics.bin is counted from; "unseen" is the text that rescue is measured on.
"""

import gzip
import lzma
import re
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path


def r_data(root: Path) -> str:
    """The strings in an R package's database: compressed blocks, each led by its unpacked length."""
    packed, blocks = next(root.rglob("data/Rdata.rdb")).read_bytes(), []
    while packed:
        unpacker: lzma.LZMADecompressor | zlib._Decompress = zlib.decompressobj()
        if packed[4:5] == b"Z":
            unpacker, packed = lzma.LZMADecompressor(lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA2}]), packed[1:]
        blocks.append(unpacker.decompress(packed[4:]))
        packed = unpacker.unused_data
    return b" ".join(re.split(rb"\0[\0-\xff]\0\x09\0[\0-\xff]{3}", b"".join(blocks))).replace(b"\0", b" ").decode(errors="ignore")


def fortunes(root: Path) -> str:
    """Sayings, without the lines that credit them and the files that are mostly pictures or code."""
    skipped = {"ascii-art", "computers", "debian", "knghtbrd", "linux", "linuxcookie", "perl", "translate-me"}
    files = [file for file in sorted((root / "usr/share/games/fortunes").iterdir()) if not file.suffix]
    text = "".join(file.read_text(errors="ignore") for file in files if file.name not in skipped)
    return re.sub(r"(?m)^\s+--.*$", "", text)


def wordnet(root: Path) -> str:
    """The example sentences, which are short and everyday."""
    files = sorted((root / "usr/share/wordnet").glob("data.*"))
    return "\n".join(example for file in files for example in re.findall(r'"([^"\n]+)"', file.read_text()))


def zipped(pattern: str) -> Callable[[Path], str]:
    return lambda root: gzip.decompress(next(root.rglob(pattern)).read_bytes()).decode(errors="ignore")


SOURCES: dict[str, dict[str, Callable[[Path], str]]] = {
    "counted": {
        # Cut short, so that one author does not outweigh the rest.
        "r-cran-janeaustenr": lambda root: r_data(root)[:2_000_000],
        "fortunes": fortunes,
        "wordnet-base": wordnet,
        "dict-devil": zipped("devil.dict.dz"),
        "jargon-text": zipped("jargon.txt.gz"),
    },
    "unseen": {"r-cran-tokenizers": r_data},
}


def texts(sources: dict[str, Callable[[Path], str]]) -> Iterator[str]:
    for package, read in sources.items():
        with tempfile.TemporaryDirectory() as scratch:
            subprocess.run(["apt-get", "download", package], cwd=scratch, check=True, stdout=sys.stderr)
            subprocess.run(["dpkg-deb", "-x", next(Path(scratch).glob("*.deb")), scratch], check=True)
            yield read(Path(scratch))


def main() -> None:
    if len(sys.argv) != 2 or sys.argv[1] not in SOURCES:
        sys.exit(__doc__)
    for text in texts(SOURCES[sys.argv[1]]):
        print(re.sub(r"[^A-Za-z']+", " ", text))


if __name__ == "__main__":
    main()
