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
from functools import partial
from pathlib import Path

# What R puts before a string: four bytes of flags that end in its type, 9, and then four of length.
R_STRING_HEADER = rb"\0[\0-\xff]\0\x09\0[\0-\xff]{3}"


def r_data(root: Path) -> str:
    """The strings in an R package's database: compressed blocks, each led by its unpacked length."""
    packed = next(root.rglob("data/Rdata.rdb")).read_bytes()
    blocks = []
    while packed:
        packed = packed[4:]
        unpacker: lzma.LZMADecompressor | zlib._Decompress
        if packed.startswith(b"Z"):
            unpacker = lzma.LZMADecompressor(lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA2}])
            packed = packed[1:]
        else:
            unpacker = zlib.decompressobj()
        blocks.append(unpacker.decompress(packed))
        packed = unpacker.unused_data
    strings = re.split(R_STRING_HEADER, b"".join(blocks))
    return b" ".join(strings).replace(b"\0", b" ").decode(errors="ignore")


def austen(root: Path) -> str:
    """The novels, cut short so that one author does not outweigh the rest."""
    return r_data(root)[:2_000_000]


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


def gzipped(name: str, root: Path) -> str:
    """The text of the package's compressed file of this name."""
    packed = next(root.rglob(name)).read_bytes()
    return gzip.decompress(packed).decode(errors="ignore")


SOURCES: dict[str, dict[str, Callable[[Path], str]]] = {
    "counted": {
        "r-cran-janeaustenr": austen,
        "fortunes": fortunes,
        "wordnet-base": wordnet,
        "dict-devil": partial(gzipped, "devil.dict.dz"),
        "jargon-text": partial(gzipped, "jargon.txt.gz"),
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
