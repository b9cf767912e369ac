"""Many input files: finding them, and naming outputs so that nothing is lost."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.writers.files import written_by_us

# Whatever else a folder holds is tried, and reported if it is no input.
_NEVER_INPUTS = (
    *(".png", ".svg", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".dwg", ".dxf"),
    *(".exe", ".zip", ".doc", ".docx", ".md", ".layout", ".toml", ".db"),
)


def _identity(path: Path) -> tuple[int, int] | None:
    """What two names of one file share."""
    with suppress(OSError, ValueError):
        status = path.stat()
        return status.st_dev, status.st_ino
    return None


def refuse_to_overwrite(target: Path | None, inputs: Iterable[Path | None]) -> None:
    identity = target and _identity(target)
    if identity and any(path and _identity(path) == identity for path in inputs):
        raise InputError(Problem("this is an input, and will not be overwritten", file=str(target)))


@dataclass
class Archive:
    """`files` maps each input to its path under the folder it was found in, or its name."""

    files: dict[Path, Path] = field(default_factory=dict)
    skipped: list[Path] = field(default_factory=list)
    many: bool = False

    @classmethod
    def of(cls, paths: Sequence[Path], outputs: Iterable[Path | None] = ()) -> "Archive":
        """Folders are searched through, except for hidden files and the command's own `outputs`."""
        archive = cls(many=len(paths) > 1)
        left_out = {_identity(path) for path in outputs if path} - {None}
        for path in paths:
            if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises on a name too long
                archive.files[path] = Path(path.name)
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

    def _walk(self, top: Path, left_out: set[tuple[int, int] | None]) -> Iterator[Path]:
        unlisted: list[OSError] = []
        for folder, folders, names in os.walk(top, onerror=unlisted.append):
            here = Path(folder)
            folders[:] = sorted(
                name
                for name in folders
                if name[0] != "." and _identity(here / name) not in left_out
            )
            self.skipped += [here / name for name in folders if (here / name).is_symlink()]
            for path in (here / name for name in sorted(names) if name[0] != "."):
                special = path.exists() and not path.is_file()
                ours = _identity(path) in left_out and written_by_us(path)
                if path.suffix.lower() in _NEVER_INPUTS or special or ours:
                    self.skipped.append(path)
                else:
                    yield path
        # A folder that cannot be listed fails like a file that cannot be read.
        yield from (Path(error.filename) for error in unlisted)

    def output_stems(self, folder: Path, endings: Sequence[str]) -> dict[Path, Path]:
        """For each input, a path to which `endings` can be added without harm.

        Only an earlier output of ours that is not an input now is ever replaced.
        """
        inputs = set(map(_identity, self.files))
        stems = {file: name.parent / name.stem for file, name in self.files.items()}
        uses = Counter(str(stem).casefold() for stem in stems.values())
        alike = [file for file, stem in stems.items() if uses[str(stem).casefold()] > 1]
        with suppress(ValueError):
            shared = os.path.commonpath([file.parent.resolve() for file in alike])
            stems |= {f: f.parent.resolve().relative_to(shared) / f.stem for f in alike}
        taken: set[str] = set()

        def is_free(stem: Path) -> bool:
            paths = [Path(f"{stem}{ending}") for ending in endings]
            return str(stem).casefold() not in taken and all(
                (identity := _identity(path)) is None
                or (identity not in inputs and written_by_us(path))
                for path in paths
            )

        for file, stem in stems.items():
            names = (Path(f"{folder / stem}{f'-{k}' * (k > 1)}") for k in count(1))
            stems[file] = next(filter(is_free, names))
            taken.add(str(stems[file]).casefold())
        return stems
