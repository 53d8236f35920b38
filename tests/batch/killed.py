"""`nencho`, killed by SIGKILL as it reaches the nth call of a function: KILL_AT=target,n."""

import os
import signal
from itertools import count
from pkgutil import resolve_name

from extractor.cli import main
from extractor.store import readings


def plant(target, nth):
    owner, _, name = target.rpartition(".")
    original, calls = getattr(resolve_name(owner), name), count(1)

    def fatal(*args, **kwargs):
        if next(calls) == int(nth):
            os.kill(os.getpid(), signal.SIGKILL)
        return original(*args, **kwargs)

    setattr(resolve_name(owner), name, fatal)


if __name__ == "__main__":
    readings._SECONDS_BETWEEN_COMMITS = 0
    plant(*os.environ["KILL_AT"].split(","))
    main()
