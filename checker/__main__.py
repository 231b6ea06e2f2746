"""Where the `osnova` command starts."""

import gc


def main() -> None:
    # Imports and checks make many objects and little garbage: the default rate of collection costs a fifth of a run.
    gc.set_threshold(100_000)
    from checker import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # spares a last collection at exit


if __name__ == "__main__":
    main()
