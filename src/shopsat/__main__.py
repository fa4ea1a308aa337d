"""Where `shopsat` and `python -m shopsat` begin."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000  # the imports and a large shop are many objects, and no garbage


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from shopsat import cli

    cli.main()


if __name__ == "__main__":
    main()
