"""One line of a certificate: a word, then whole numbers in groups that slashes divide."""

from a2sat.certificate.kernel.meter import Refusal, require


def groups_of(line: bytes, start: int, digit_limit: int) -> list[list[int]]:
    """The groups of numbers in ``line[start:]``."""
    group: list[int] = []
    groups = [group]
    value = digits = 0
    for at in range(start, len(line) + 1):
        byte = line[at] if at < len(line) else ord(" ")
        if ord("0") <= byte <= ord("9"):
            digits += 1
            require(digits <= digit_limit, "a number is longer than this formula can need")
            value = 10 * value + byte - ord("0")
            continue
        if digits:
            group.append(value)
            value = digits = 0
        if byte == ord("/"):
            group = []
            groups.append(group)
        elif byte != ord(" "):
            raise Refusal("expected whole numbers")
    return groups
