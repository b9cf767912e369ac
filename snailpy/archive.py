"""Many input files: finding them, and naming outputs so that nothing is lost."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.formats.files.ownership import kind_of

# What stands for standard input among paths. Windows allows no file this name.
STANDARD_INPUT = Path("<stdin>")

# Whatever else a folder holds is tried, and reported if it is no input.
_SKIPPED_IN_FOLDERS = (
    *(".png", ".svg", ".jpg", ".jpeg", ".gif", ".bmp", ".dwg", ".dxf"),
    *(".exe", ".zip", ".doc", ".docx", ".md", ".layout", ".db"),
)
_PROJECT_MARK = re.compile(rb"(?i)type *= *\W{0,3}nailed|\[\[ *section *\]\]")
_HIDDEN_BY_WINDOWS = ("desktop.ini", "thumbs.db", "$recycle.bin", "system volume information")

_Identity = tuple[int, int] | str


def _identity(path: Path) -> _Identity | None:
    """What two names of one file share; None if there is no such file."""
    with suppress(OSError, ValueError):
        status = os.fstat(0) if path == STANDARD_INPUT else path.stat()
        if status.st_ino:
            return status.st_dev, status.st_ino
        # Some network drives number every file 0.
        return os.path.normcase(os.path.realpath(path))
    return None


def _is_no_input(path: Path) -> bool:
    """By its name; but a TOML file may be a project file."""
    if path.suffix.lower() != ".toml":
        return path.suffix.lower() in _SKIPPED_IN_FOLDERS
    with suppress(OSError), path.open("rb") as stream:
        # Without the zero bytes of UTF-16.
        return not _PROJECT_MARK.search(stream.read(limits.MAX_TEXT_BYTES).replace(b"\0", b""))
    return False


def is_hidden(name: str) -> bool:
    """Office marks a document that is open with a file whose name begins with ~$."""
    return name.startswith((".", "~$")) or name.lower() in _HIDDEN_BY_WINDOWS


def refuse_to_overwrite(target: Path | None, inputs: Iterable[Path | None]) -> None:
    identity = target and _identity(target)
    if identity and any(path and _identity(path) == identity for path in inputs):
        raise InputError(Problem("this is an input, and will not be overwritten", file=str(target)))


@dataclass
class Archive:
    """`files` maps each input to its path under the folder it was found in, or its name."""

    files: dict[Path, Path] = field(default_factory=dict)
    skipped: list[Path] = field(default_factory=list)
    output_folders: list[Path] = field(default_factory=list)
    many: bool = False

    @classmethod
    def of_one(cls, file: Path) -> "Archive":
        return cls({file: Path("stdin" if file == STANDARD_INPUT else file.name)})

    @classmethod
    def of(cls, paths: Sequence[Path], outputs: Iterable[Path | None] = ()) -> "Archive":
        """Folders are searched through, except for hidden files and the command's own `outputs`."""
        archive = cls(many=len(paths) > 1)
        left_out = {_identity(path) for path in outputs if path} - {None}
        for path in paths:
            if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises on a name too long
                archive.files |= cls.of_one(path).files
                continue
            archive.many, before = True, len(archive.files)
            for file in archive._walk(path, left_out):
                archive.files[file] = file.relative_to(path)
                if len(archive.files) > limits.MAX_FILES:
                    message = f"there are more than the limit of {limits.MAX_FILES} files"
                    raise InputError(Problem(message, file=str(path)))
            if len(archive.files) == before and not any(path in f.parents for f in archive.files):
                raise InputError(Problem("the folder has no deck or printout", file=str(path)))
        return archive

    def _walk(self, top: Path, left_out: set[_Identity | None]) -> Iterator[Path]:
        unlisted: list[OSError] = []
        for folder, folders, names in os.walk(top, onerror=unlisted.append):
            here = Path(folder)
            outputs = [name for name in folders if _identity(here / name) in left_out]
            self.output_folders += [here / name for name in outputs]
            folders[:] = sorted(n for n in folders if not is_hidden(n) and n not in outputs)
            self.skipped += [here / name for name in folders if (here / name).is_symlink()]
            for path in (here / name for name in sorted(names) if not is_hidden(name)):
                special = path.exists() and not path.is_file()
                summary = _identity(path) in left_out and kind_of(path) == "table"
                if special or summary or _is_no_input(path):
                    self.skipped.append(path)
                else:
                    yield path
        # A folder that cannot be listed fails like a file that cannot be read.
        yield from (Path(error.filename) for error in unlisted)

    def output_stems(
        self, folder: Path, endings: Sequence[str], expendable: Callable[[Path, str], bool]
    ) -> dict[Path, Path]:
        """For each input, a path to which `endings` can be added without harm.

        A file is replaced only if it is no input, and is `expendable` for its ending.
        """
        inputs = set(map(_identity, self.files))
        stems = {file: name.parent / name.stem for file, name in self.files.items()}
        uses = Counter(str(stem).casefold() for stem in stems.values())
        alike = [file for file, stem in stems.items() if uses[str(stem).casefold()] > 1]
        with suppress(ValueError):
            shared = os.path.commonpath([file.parent.resolve() for file in alike])
            stems |= {f: f.parent.resolve().relative_to(shared) / stems[f].name for f in alike}
        taken: set[str] = set()

        def is_free(stem: Path) -> bool:
            paths = {ending: Path(f"{stem}{ending}") for ending in endings}
            return str(stem).casefold() not in taken and all(
                (identity := _identity(path)) is None
                or (identity not in inputs and expendable(path, ending))
                for ending, path in paths.items()
            )

        for file, stem in stems.items():
            names = (folder / (stem if k == 1 else f"{stem}-{k}") for k in count(1))
            stems[file] = next(filter(is_free, names))
            taken.add(str(stems[file]).casefold())
        return stems
