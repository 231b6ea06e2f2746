"""Where the `osnova` command starts."""

import gc

from checker.base.memory import GC_THRESHOLD


def main() -> None:
    gc.set_threshold(GC_THRESHOLD)
    from checker import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # spares a last collection at exit


if __name__ == "__main__":
    main()
