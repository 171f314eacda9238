"""The command line."""

import argparse
import sys
from pathlib import Path

from .errors import DecodeError
from .files import decode_file
from .verify import verify


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -B -m fate.second_decoder",
        usage="%(prog)s [--ignore-checks] FILE.mkv\n       %(prog)s --verify LIST [NAME...]",
        description="Decode a depthintra stream to raw frames on standard output. "
                    "The decoded colour of a stream that embeds it is read from FILE.colour.gz.")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--ignore-checks", action="store_true", help="skip the CRC and colour checks")
    choice.add_argument("--verify", metavar="LIST", type=Path,
                        help="compare the streams in the folder 'streams' next to LIST with its MD5 sums")
    parser.add_argument("names", nargs="*", help="the file to decode, or the streams to verify (default: all)")
    options = parser.parse_args()
    if not options.verify and len(options.names) != 1:
        parser.error("give exactly one file")

    try:
        if options.verify:
            return 0 if verify(options.verify, options.names) else 1
        for frame in decode_file(Path(options.names[0]), checks=not options.ignore_checks):
            sys.stdout.buffer.write(frame.data)
    except (DecodeError, OSError) as error:
        print(f"second decoder: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
