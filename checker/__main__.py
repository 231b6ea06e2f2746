"""Where the `osnova` command starts."""

import gc

from checker.base.memory import collect_rarely


def main() -> None:
    collect_rarely()
    from checker import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # spares a last collection at exit


if __name__ == "__main__":
    main()
