"""The depthintra command; see doc/datasets.md. Only the command line is an interface, not these modules."""
import argparse
import io
import os
import sys
from pathlib import Path

from . import ffmpeg
from .arguments import COMMANDS, overview, parser
from .convert.batch import Batch
from .convert.encoder import choose_encoder
from .convert.find import Finder
from .convert.jobs import run_job
from .convert.scheduler import Scheduler, read_logins
from .failure import Failure, report
from .formats.channels import Choice
from .info import info
from .restore import restore
from .sources.outline import Settings
from .verify import verify
from .view import view


def _convert(given: argparse.Namespace, encoder_options: list[str]) -> int:
    if given.type and not given.size:
        raise Failure("--type is for raw frames, and needs --size")
    output = Path(os.path.abspath(given.output))
    settings = Settings(encoder_options, given.rate, given.timestamps, given.stream, given.part_frames, given.numbers,
                        Choice(given.channel, given.packed, given.size, given.type), given.container)
    scheduler = Scheduler(given.jobs, read_logins(given.sshloginfile) if given.sshloginfile else [])
    encoder, finder = choose_encoder(encoder_options), Finder(settings, given.match, given.topic, output)
    sources = finder.find(given.sources)
    return Batch(output, settings, encoder, scheduler, given.overwrite, given.dry_run, finder.untaken,
                 finder.notes).run(sources)


def _run(arguments: list[str], program: str | None) -> int:
    if len(arguments) == 3 and arguments[0] == "job":
        run_job(Path(arguments[1]), arguments[2])
        return 0
    if not arguments or arguments[0] not in COMMANDS:
        overview().parse_args(arguments[:1])
    command, *rest = arguments
    cut = rest.index("--") if command == "convert" and "--" in rest else len(rest)
    reader = parser(command, program or f"depthintra {command}")
    given, unknown = reader.parse_known_intermixed_args(rest[:cut])
    if unknown:
        reader.error(f"unrecognized arguments: {' '.join(unknown)}" +
                     ("; the encoder's options go after --" if command == "convert" else ""))
    if getattr(given, "ffmpeg", None):
        ffmpeg.choose(given.ffmpeg)
    if command == "convert":
        return _convert(given, rest[cut + 1:])
    if command == "verify":
        return verify(given.paths, given.jobs)
    if command == "restore":
        return restore(given.paths, given.output, given.overwrite, given.jobs)
    return info(given.paths) if command == "info" else view(given.file, given.output, given.frame)


def main(arguments: list[str] | None = None, program: str | None = None) -> int:
    """program is the name for messages, if the command was started under another."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(arguments, program)
    except BrokenPipeError:
        # As after "| head". Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (Failure, OSError) as failure:
        report(failure)
        return 1
    except KeyboardInterrupt:
        if arguments[:1] != ["job"]:
            print("Interrupted." + " The same command resumes." * (arguments[:1] == ["convert"]), file=sys.stderr)
        return 130
