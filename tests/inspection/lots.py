"""Short forms of a lot, for comparing with what is expected."""


def marks(lot):
    """Each reading as + (accepted), < or > (rejected) or ? (not evaluated)."""
    return " ".join(
        "".join("+<>?"[status] for status in characteristic.readings.statuses)
        for characteristic in lot.characteristics
    )


def kinds(lot):
    return {notice.kind for notice in lot.notices}


def notice(lot, kind):
    return " ".join(found.message.en for found in lot.notices if found.kind == kind)
