"""The ways in which decoding fails (sections 1 and 12)."""


class DecodeError(Exception):
    """The input cannot be decoded. The message is one line."""


class InvalidStream(DecodeError):
    """The stream breaks a "must" of the format."""


class Unsupported(DecodeError):
    """The stream has an unknown version, tool or pixel format."""


def require(condition: object, complaint: str) -> None:
    """Enforce a "must"."""
    if not condition:
        raise InvalidStream(complaint)
